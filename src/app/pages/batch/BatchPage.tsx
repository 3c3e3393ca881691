import { useMemo, type ReactNode } from 'react';
import { formatCount, plural } from '../../../bio/format.ts';
import { InputNotices } from '../../components/InputNotices.tsx';
import { FilePicker } from '../../components/controls/FilePicker.tsx';
import { PageLink } from '../../components/controls/PageLink.tsx';
import { useBatch } from '../../services/batch/current.ts';
import { useSession } from '../../services/state/session.ts';
import { BatchRows } from './BatchRows.tsx';
import { Controls } from './Controls.tsx';
import { PlanChooser } from './PlanChooser.tsx';
import { ZipDownload, ZipProgress } from './ZipDownload.tsx';
import styles from './batch.module.css';

function EmptyState(): ReactNode {
  return (
    <div className={`card stack ${styles.invitation}`}>
      <h2>Run many sequences at once</h2>
      <p>
        Drop a file with several records anywhere on the page: FASTA, FASTQ, GenBank, an alignment
        or a spreadsheet. Earlier batches are under <PageLink page="recent">Recent</PageLink>.
      </p>
      <FilePicker variant="primary">Choose files</FilePicker>
    </div>
  );
}

export function BatchPage(): ReactNode {
  const records = useSession((session) => session.records);
  const bases = useMemo(
    () => records.reduce((sum, { sequence }) => sum + sequence.length, 0),
    [records],
  );
  const { batch, arranged } = useBatch();
  const several = records.length > 1;

  return (
    <div className={`stack ${styles.page}`}>
      <div className={styles.header}>
        <div>
          <h1>Batch</h1>
          {several && (
            <p className="hint">
              {plural(records.length, 'record')} · {formatCount(bases)} nt
            </p>
          )}
        </div>
        {batch && <ZipDownload batch={batch} />}
      </div>
      <InputNotices />
      <ZipProgress />
      {!several && <EmptyState />}
      {several && !batch && <p className="hint">Looking for earlier results…</p>}
      {batch && arranged && (
        <>
          <div className="card stack">
            <PlanChooser batch={batch} />
            <Controls batch={batch} />
          </div>
          <BatchRows batch={batch} arranged={arranged} />
        </>
      )}
    </div>
  );
}
