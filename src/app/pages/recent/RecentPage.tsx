import { useQuery } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import { formatCount, plural } from '../../../bio/format.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Notice } from '../../components/controls/Notice.tsx';
import { showSession } from '../../services/sharing/shareLink.ts';
import { notify } from '../../services/state/notices.ts';
import { openPage } from '../../services/state/route.ts';
import {
  deleteAllAnalyses,
  deleteAnalysis,
  listAnalyses,
  loadAnalysis,
  MOST_RECENT,
  type Recent,
} from '../../services/storage/analyses.ts';
import { listen } from '../../services/storage/channel.ts';
import { describeStorageError } from '../../services/storage/database.ts';
import styles from './RecentPage.module.css';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

const report = (error: unknown): void => notify('error', describeStorageError(error));

async function reopen({ id, name, batch }: Recent): Promise<void> {
  const session = await loadAnalysis(id);
  if (!session) return notify('warning', `${name} has been deleted.`);
  showSession(session);
  openPage(batch ? 'batch' : null);
}

function describe({ records, bases, batch }: Recent): string {
  const facts = [
    records > 1 && plural(records, 'record'),
    `${formatCount(bases)} nt`,
    batch && `batch: ${formatCount(batch.done)} done`,
  ];
  return facts.filter(Boolean).join(' · ');
}

function Item({ recent }: { recent: Recent }): ReactNode {
  const { id, name, records, opened, batch } = recent;
  const [asking, setAsking] = useState(false);
  const remove = (): void => void deleteAnalysis(id).catch(report);
  return (
    <li>
      <button
        type="button"
        className={styles.open}
        onClick={() => void reopen(recent).catch(report)}
      >
        <strong>
          {name}
          {records > 1 && ` and ${formatCount(records - 1)} more`}
        </strong>{' '}
        <span className="hint">{describe(recent)}</span>
      </button>
      <time className="hint" dateTime={new Date(opened).toISOString()}>
        {WHEN.format(opened)}
      </time>
      {asking ? (
        <div className="row">
          <Button onClick={remove}>Delete with its results</Button>
          <Button variant="quiet" autoFocus onClick={() => setAsking(false)}>
            Keep
          </Button>
        </div>
      ) : (
        <Button
          variant="quiet"
          aria-label={`Delete ${name}`}
          onClick={batch?.done ? () => setAsking(true) : remove}
        >
          Delete
        </Button>
      )}
    </li>
  );
}

export function RecentPage(): ReactNode {
  const { data, error, refetch } = useQuery({
    queryKey: ['recent'],
    queryFn: listAnalyses,
    staleTime: 0,
    gcTime: 0,
  });
  useEffect(() => listen(({ type }) => type !== 'row' && void refetch()), [refetch]);
  const [asking, setAsking] = useState(false);
  const deleteAll = (): void => {
    setAsking(false);
    deleteAllAnalyses().catch(report);
  };

  return (
    <div className={`stack ${styles.page}`}>
      <div className={styles.header}>
        <div>
          <h1>Recent analyses</h1>
          <p className="hint">
            Kept in this browser only: the last {MOST_RECENT}, and every batch until you delete it.
          </p>
        </div>
        {data && data.length > 0 && <Button onClick={() => setAsking(true)}>Delete all</Button>}
      </div>
      {asking && (
        <Notice
          tone="warning"
          action={
            <div className="row">
              <Button onClick={deleteAll}>Delete them</Button>
              <Button variant="quiet" autoFocus onClick={() => setAsking(false)}>
                Keep them
              </Button>
            </div>
          }
        >
          This deletes every sequence and batch result below from this browser. It cannot be undone.
        </Notice>
      )}
      {error && (
        <Notice tone="warning">
          {describeStorageError(error)} To keep an analysis, copy its link or save a project file.
        </Notice>
      )}
      {data?.length === 0 && (
        <p className="card hint">Nothing yet. What you open is listed here.</p>
      )}
      {data && data.length > 0 && (
        <ul aria-label="Recent analyses" className={`card ${styles.list}`}>
          {data.map((recent) => (
            <Item key={recent.id} recent={recent} />
          ))}
        </ul>
      )}
    </div>
  );
}
