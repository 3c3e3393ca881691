import { useDeferredValue, useMemo, type ReactNode } from 'react';
import { create } from 'zustand';
import { safeFileName } from '../../../formats/export/fileName.ts';
import { download } from '../../services/files/download.ts';
import { formatCount, plural } from '../../../bio/format.ts';
import { toBlob } from '../../services/files/toBlob.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Field } from '../../components/controls/Field.tsx';
import { Segmented } from '../../components/controls/Segmented.tsx';
import { arrange, type Arrangement } from './arrange.ts';
import type { Batch } from '../../services/batch/batch.ts';
import styles from './batch.module.css';
import { BatchTable } from './BatchTable.tsx';
import { NUMBER } from '../../../analysis/tables/batch.ts';
import { useBatch } from '../../services/batch/current.ts';
import { summaryCsv } from '../../services/batch/zip.ts';
import type { BatchProgress } from '../../../analysis/batch/progress.ts';

const STATUSES = [
  { value: 'all', label: 'All' },
  { value: 'done', label: 'Done' },
  { value: 'failed', label: 'Failed' },
  { value: 'pending', label: 'Not run' },
] as const;

const AS_GIVEN: Arrangement = { name: '', status: 'all', sort: NUMBER, descending: false };

/** It outlasts a look at a record, and not the batch. */
const useArrangement = create<Arrangement>(() => AS_GIVEN);
useBatch.subscribe(({ batch }) => !batch && useArrangement.setState(AS_GIVEN));

/** The table with its filters. It is sorted and filtered anew when `arranged` is another object. */
export function BatchRows({
  batch,
  arranged,
}: {
  batch: Batch;
  arranged: { progress: BatchProgress };
}): ReactNode {
  const arrangement = useArrangement();
  const settled = useDeferredValue(arrangement);
  const order = useMemo(() => arrange(arranged.progress, settled), [arranged, settled]);
  const { records } = batch.progress;
  const saveTable = (): void =>
    void download(`${safeFileName(records[0].id)}.summary.csv`, () =>
      toBlob(summaryCsv(batch.progress, order), 'text/csv'),
    );

  return (
    <div className="card stack">
      <div className={styles.filters}>
        <Field label="Find a record">
          {(control) => (
            <input
              {...control}
              type="search"
              value={arrangement.name}
              onChange={({ target }) => useArrangement.setState({ name: target.value })}
            />
          )}
        </Field>
        <Segmented
          label="Status"
          options={STATUSES}
          value={arrangement.status}
          onChange={(status) => useArrangement.setState({ status })}
        />
        <p className="hint">
          {order.length < records.length &&
            `${formatCount(order.length)} of ${plural(records.length, 'record')}`}
        </p>
        <Button variant="quiet" icon="download" onClick={saveTable}>
          Table as CSV
        </Button>
      </div>
      <BatchTable
        batch={batch}
        order={order}
        arrangement={arrangement}
        onSort={(sort, descending) => useArrangement.setState({ sort, descending })}
      />
      {order.length === 0 && <p className="hint">No record matches.</p>}
    </div>
  );
}
