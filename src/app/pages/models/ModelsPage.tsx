import type { ReactNode } from 'react';
import { ANALYSES, modelsFor } from '../../../inference/models/catalogue.ts';
import type { Analysis } from '../../../inference/models/types.ts';
import { ModelCard } from './ModelCard.tsx';
import styles from '../../components/models/models.module.css';

const QUESTIONS: Record<Analysis, string> = {
  reactivity: 'Which bases react with a probe?',
  structure: 'Which bases pair?',
  splice: 'Where is it spliced, and what does a variant change?',
  expression: 'How much mRNA does this promoter give?',
  mpra: 'Does it drive a reporter gene?',
  accessibility: 'In which cells is this chromatin open?',
  embedding: 'Which RNAs are alike?',
};

export function ModelsPage(): ReactNode {
  return (
    <div className={styles.page}>
      <div className={styles.intro}>
        <h1>Models</h1>
        <p>
          The built-in models are ours, and work at once. A published model is fetched from its
          source when you ask, checked, and kept in this browser. If you have its files already,
          drop them anywhere. Your sequences are never sent.
        </p>
      </div>
      {ANALYSES.map((analysis) => (
        <section key={analysis} className="stack">
          <h2>{QUESTIONS[analysis]}</h2>
          <div className={styles.cards}>
            {modelsFor(analysis).map((info) => (
              <ModelCard key={info.id} info={info} />
            ))}
          </div>
        </section>
      ))}
    </div>
  );
}
