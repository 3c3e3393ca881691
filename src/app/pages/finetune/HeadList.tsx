import type { ReactNode } from 'react';
import { findModel } from '../../../inference/models/catalogue.ts';
import type { StoredHead } from '../../../workers/finetune/types.ts';
import { Button } from '../../components/controls/Button.tsx';
import { download } from '../../services/files/download.ts';
import {
  headFileName,
  removeHead,
  showHead,
  useStoredHeads,
} from '../../services/models/storedHeads.ts';
import styles from './finetune.module.css';

function describe({ id, tasks, backbone, whole, keptAt }: StoredHead): string {
  return [
    tasks.map(({ name }) => name).join(', '),
    `${findModel(backbone)?.name ?? backbone}${whole ? ', retrained' : ''}`,
    new Date(keptAt).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' }),
    id,
  ].join(' · ');
}

export function HeadList(): ReactNode {
  const { data: heads = [] } = useStoredHeads();
  if (heads.length === 0) return null;
  return (
    <section className="card stack" aria-label="Your heads">
      <h2>Your heads</h2>
      <ul className={styles.heads}>
        {heads.map((head) => (
          <li key={head.id} className={styles.between}>
            <div>
              <strong>{head.name}</strong>
              <p className="hint">{describe(head)}</p>
            </div>
            <div className="row">
              <Button onClick={() => showHead(head)}>Use</Button>
              <Button
                variant="quiet"
                icon="download"
                onClick={() => void download(headFileName(head.name), () => head.text)}
              >
                Save
              </Button>
              <Button variant="quiet" onClick={() => void removeHead(head)}>
                Remove
              </Button>
            </div>
          </li>
        ))}
      </ul>
      <p className="hint">
        They are kept in this browser only. Save a head to keep it safe or to share it.
      </p>
    </section>
  );
}
