import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { FilePicker } from '../../components/controls/FilePicker.tsx';
import { Notice } from '../../components/controls/Notice.tsx';
import { useFileHandler, type FileHandler } from '../../services/files/handlers.ts';
import { HeadList } from './HeadList.tsx';
import { SetUp } from './SetUp.tsx';
import { TrainingPanel } from './TrainingPanel.tsx';
import { openConfig, openTable, tablesOf, useDraft, wantedFile } from './draft.ts';
import styles from './finetune.module.css';
import { restoreTraining } from './training.ts';

/** Here a file is a table or a config, unless it is plainly FASTA, a model or one of our own. */
const FILE_HANDLER: FileHandler = {
  accepts: ({ kind, isFasta }) => !isFasta && !['model', 'project', 'head'].includes(kind),
  open: (file) => (/\.ya?ml(\.txt)?$/i.test(file.name) ? openConfig(file) : openTable(file)),
};

const EXAMPLE = [
  ['sequence', 'family', 'half_life', 'reactivity', 'structure'],
  ['GGGAAACCC', 'hairpin', '4.2', '0.1 0 0.2 0.9 1 0.8 0 0.1 0', '(((...)))'],
];

function EmptyState({ wanted }: { wanted?: string }): ReactNode {
  const [header, row] = EXAMPLE;
  return (
    <section className={`card stack ${styles.invitation}`} aria-label="Labels">
      <h2>
        {wanted ? `Drop the config’s table, ${wanted}` : 'Drop a table of sequences and labels'}
      </h2>
      <p className="hint">
        CSV, TSV, Excel or JSON Lines, with a sequence a row. A label may be a class or a number,
        for the sequence, for each base or for pairs of bases.
      </p>
      <div className={styles.scroller} tabIndex={0}>
        <table aria-label="What a table may look like" className={styles.table}>
          <thead>
            <tr>
              {header.map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr>
              {row.map((cell) => (
                <td key={cell}>
                  <code>{cell}</code>
                </td>
              ))}
            </tr>
          </tbody>
        </table>
      </div>
      <div className="row">
        <FilePicker variant="primary">Choose a table</FilePicker>
        <FilePicker variant="quiet">Load YAML</FilePicker>
        <FilePicker variant="quiet">Open a head</FilePicker>
      </div>
    </section>
  );
}

export function FinetunePage(): ReactNode {
  useFileHandler(FILE_HANDLER);
  const { error } = useQuery({ queryKey: ['restore-training'], queryFn: restoreTraining });
  const draft = useDraft();
  const { config } = draft;
  const tables = tablesOf(draft);
  return (
    <div className={`stack ${styles.page}`}>
      <div className={styles.intro}>
        <h1>Fine-tune</h1>
        <p>
          Teach a model to predict what you have measured. A small head is trained on a frozen
          network, here in your browser, and then works on any sequence. Your table is never sent.
        </p>
      </div>
      {error && <Notice tone="error">{error.message}</Notice>}
      {tables && config ? (
        <SetUp tables={tables} config={config} />
      ) : (
        <EmptyState wanted={config && wantedFile(config, 'train')} />
      )}
      <TrainingPanel />
      <HeadList />
    </div>
  );
}
