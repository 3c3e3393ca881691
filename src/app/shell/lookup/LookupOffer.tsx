import type { ReactNode } from 'react';
import { describeNames, type Name } from '../../../formats/names.ts';
import { findGenome, formatGenome, HUMAN } from '../../../lookup/genomes.ts';
import { formatQuery, tryQueryOf } from '../../../lookup/query.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Checkbox } from '../../components/controls/Field.tsx';
import { Notices } from '../../components/controls/Notice.tsx';
import { ProgressBar } from '../../components/controls/ProgressBar.tsx';
import { setLookupPreferences, useLookupPreferences } from '../../services/lookup/preferences.ts';
import { runLookup } from './actions.ts';
import { GenomeChooser } from './GenomeChooser.tsx';
import styles from './lookup.module.css';
import { closeLookup, useLookup } from './state.ts';

const MAX_LISTED = 5;

function WhatIsSent({ names }: { names: readonly Name[] }): ReactNode {
  const queries = names.flatMap((name) => tryQueryOf(name) ?? []);
  const sent = [...new Set(queries.map(formatQuery))];
  const hasRs = queries.some(({ kind }) => kind === 'rs');
  return (
    <p className="hint">
      This sends <code>{sent.slice(0, MAX_LISTED).join(', ')}</code>
      {sent.length > MAX_LISTED && ` and ${sent.length - MAX_LISTED} more`} to Ensembl, then the
      coordinates to fetch. {hasRs && <b>An rs number tells Ensembl which variant it is. </b>}
      Your sequences, alleles and files are never sent, and the models run here.
    </p>
  );
}

/** Says what a look-up would send, and sends nothing until its button is pressed. */
export function LookupOffer(): ReactNode {
  const { offer, running, error, problems } = useLookup();
  const { genome, ask } = useLookupPreferences();
  if (!offer) return null;

  const { names, isAlternative, mismatch } = offer;
  const other = problems.find(({ otherAssembly }) => otherAssembly)?.otherAssembly;
  const start = (): void => {
    void runLookup(names, useLookupPreferences.getState().genome);
  };
  const tryOther = (): void => {
    setLookupPreferences({ genome: findGenome(HUMAN, other) });
    start();
  };
  return (
    <section aria-label="Ensembl" className={`card ${styles.offer}`}>
      <div className={styles.heading}>
        <div role="status">
          <strong>
            {isAlternative
              ? `Analysed as bases. Did you mean the gene ${names.map(({ text }) => text).join(', ')}?`
              : `${describeNames(names)}.`}
          </strong>
          {mismatch && <p className="hint">It does not fit what is open. {mismatch}</p>}
          <WhatIsSent names={names} />
        </div>
        <Button variant="quiet" icon="close" aria-label="Dismiss" onClick={closeLookup} />
      </div>
      {running ? (
        <ProgressBar
          label="Fetching from Ensembl"
          fraction={running.fraction}
          text={`Asking Ensembl about ${formatGenome(genome)}…`}
          onCancel={running.cancel}
        />
      ) : (
        <div className="row">
          <Button variant={isAlternative ? 'plain' : 'primary'} onClick={start}>
            Look up
          </Button>
          <GenomeChooser />
          <Checkbox
            label="Don’t ask again"
            checked={!ask}
            onChange={(checked) => setLookupPreferences({ ask: !checked })}
          />
        </div>
      )}
      <Notices
        tone="error"
        messages={
          error
            ? [error]
            : problems.map(({ name, message }) =>
                names.length > 1 ? `${name}: ${message}` : message,
              )
        }
        action={other && <Button onClick={tryOther}>Try {other}</Button>}
      />
    </section>
  );
}
