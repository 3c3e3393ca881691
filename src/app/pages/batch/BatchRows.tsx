import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import type { BatchProgress } from '../../../analysis/batch/progress.ts';
import { NUMBER, summaryTable } from '../../../analysis/tables/batch.ts';
import { formatCount, plural } from '../../../bio/format.ts';
import { safeFileName } from '../../../formats/export/fileName.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Field } from '../../components/controls/Field.tsx';
import { Segmented } from '../../components/controls/Segmented.tsx';
import type { Batch } from '../../services/batch/batch.ts';
import { download } from '../../services/files/download.ts';
import { BatchTable } from './BatchTable.tsx';
import { arrange, type Arrangement } from './arrange.ts';
import styles from './batch.module.css';

const STATUSES = [
  { value: 'all', label: 'All' },
  { value: 'done', label: 'Done' },
  { value: 'failed', label: 'Failed' },
  { value: 'pending', label: 'Not run' },
] as const;

const AS_GIVEN: Arrangement = { name: '', status: 'all', sort: NUMBER, descending: false };

/** Kept for each batch, so that it outlasts a look at a record. */
const arrangements = new WeakMap<Batch, Arrangement>();

/** The table with its filters. It is sorted and filtered anew when `arranged` is another object. */
export function BatchRows({
  batch,
  arranged,
}: {
  batch: Batch;
  arranged: { progress: BatchProgress };
}): ReactNode {
  const [, redraw] = useState({});
  const arrangement = arrangements.get(batch) ?? AS_GIVEN;
  const rearrange = (changes: Partial<Arrangement>): void => {
    arrangements.set(batch, { ...arrangement, ...changes });
    redraw({});
  };
  const settled = useDeferredValue(arrangement);
  const order = useMemo(() => arrange(arranged.progress, settled), [arranged, settled]);
  const { records } = batch.progress;
  const saveTable = (): void =>
    void download(`${safeFileName(records[0].id)}.summary.csv`, () =>
      summaryTable(batch.progress, order),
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
              onChange={({ target }) => rearrange({ name: target.value })}
            />
          )}
        </Field>
        <Segmented
          label="Status"
          options={STATUSES}
          value={arrangement.status}
          onChange={(status) => rearrange({ status })}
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
        onSort={(sort, descending) => rearrange({ sort, descending })}
      />
      {order.length === 0 && <p className="hint">No record matches.</p>}
    </div>
  );
}
