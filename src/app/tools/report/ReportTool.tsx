import type { ReactNode } from 'react';
import * as z from 'zod';
import { formatCount } from '../../../bio/format.ts';
import { formatLocus } from '../../../bio/locus.ts';
import { Button } from '../../components/controls/Button.tsx';
import { CopyButton } from '../../components/controls/CopyButton.tsx';
import { Checkbox } from '../../components/controls/Field.tsx';
import { OnPaper } from '../../components/figure/PrintedFigure.tsx';
import { ArcCard } from '../../pages/analysis/figures/ArcCard.tsx';
import { ContactCard } from '../../pages/analysis/figures/ContactCard.tsx';
import { DrawingCard } from '../../pages/analysis/figures/DrawingCard.tsx';
import { ReactivityCard } from '../../pages/analysis/figures/ReactivityCard.tsx';
import { SpliceCard } from '../../pages/analysis/figures/SpliceCard.tsx';
import {
  setFeatureState,
  useFeatureState,
  type FeatureState,
} from '../../services/state/featureState.ts';
import { MapCard } from '../mutateAndMap/MapCard.tsx';
import styles from './ReportTool.module.css';
import { writeMethods } from './methods.ts';
import { useFacts } from './useFacts.ts';

/** Links carry the ids. */
const FIGURES = [
  { id: 'reactivity', name: 'Reactivity', Card: ReactivityCard },
  { id: 'arcs', name: 'Arcs', Card: ArcCard },
  { id: 'drawing', name: '2D drawing', Card: DrawingCard },
  { id: 'contacts', name: 'Contacts', Card: ContactCard },
  { id: 'splice', name: 'Splicing', Card: SpliceCard },
  { id: 'map', name: 'Mutate-and-map', Card: MapCard },
];

const CHOSEN: FeatureState<string[]> = {
  key: 'reportFigures',
  scope: 'session',
  schema: z.array(z.string()),
  initial: ['reactivity', 'arcs', 'drawing', 'contacts', 'splice'],
};

export function ReportTool(): ReactNode {
  const chosen = useFeatureState(CHOSEN);
  const { facts, notes, busy } = useFacts(chosen);
  const { paragraph, citations } = writeMethods(facts);
  const { id, description, sequence, locus } = facts.record;
  const about = [`${formatCount(sequence.length)} nt`, locus && formatLocus(locus), description];
  const references = citations.map((citation, k) => `[${k + 1}] ${citation}`);

  return (
    <>
      <div className={styles.controls}>
        <div role="group" aria-label="Figures in the report">
          {FIGURES.map((figure) => (
            <Checkbox
              key={figure.id}
              label={figure.name}
              checked={chosen.includes(figure.id)}
              onChange={(checked) =>
                setFeatureState(
                  CHOSEN,
                  checked ? [...chosen, figure.id] : chosen.filter((other) => other !== figure.id),
                )
              }
            />
          ))}
        </div>
        <CopyButton disabled={busy} text={() => [paragraph, '', ...references].join('\n')}>
          Copy methods
        </CopyButton>
        <Button variant="primary" disabled={busy} onClick={() => print()}>
          Print or save as PDF
        </Button>
      </div>
      <article aria-label="Report" aria-busy={busy} className={`card stack ${styles.sheet}`}>
        <header>
          <h2>{id}</h2>
          <p>{about.filter(Boolean).join(' · ')}</p>
        </header>
        <div className={styles.figures}>
          <OnPaper value>
            {FIGURES.filter((figure) => chosen.includes(figure.id)).map((figure) => (
              <figure.Card key={figure.id} />
            ))}
          </OnPaper>
        </div>
        <section>
          <h3>Methods</h3>
          <p>{paragraph}</p>
        </section>
        {[
          { heading: 'Notes', lines: notes },
          { heading: 'References', lines: references },
        ].map(
          ({ heading, lines }) =>
            lines.length > 0 && (
              <section key={heading}>
                <h3>{heading}</h3>
                {lines.map((line) => (
                  <p key={line}>{line}</p>
                ))}
              </section>
            ),
        )}
        <p>For research use only. These are predictions, not measurements.</p>
      </article>
    </>
  );
}
