import type { ReactNode } from 'react';
import { formatVariant, shorten, type VariantRow } from '../../../bio/variant.ts';
import {
  hasTracks,
  isScored,
  type ScoredVariant,
  type VariantResults,
} from '../../../bio/variantEffect.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import { Notice } from '../../components/controls/Notice.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { keyOf } from '../../services/jobs/useJob.ts';
import { useSession } from '../../services/state/session.ts';
import { EffectTable } from './EffectTable.tsx';
import { EffectTracks } from './EffectTracks.tsx';
import { TRACK_FILES } from './files.ts';
import { useVariants } from './useVariants.ts';

export interface EffectCardProps {
  row: VariantRow;
  /** The results of this row alone, with its tracks. Without them, it is scored here. */
  known?: VariantResults;
}

function Heading({ scored }: { scored: ScoredVariant }): ReactNode {
  const { row, variant, gene, strand, masked } = scored;
  const facts = [
    row.text !== formatVariant(variant) && `Scored as ${shorten(formatVariant(variant))}`,
    gene && shorten(gene),
    `${strand === '+' ? 'Plus' : 'Minus'} strand`,
    masked && 'The table is masked, and the tracks are not',
  ];
  return (
    <div>
      <h3>{shorten(row.text)}</h3>
      <p className="hint">{facts.filter(Boolean).join(' · ')}</p>
    </div>
  );
}

/** What one variant does in each tissue. */
export function EffectCard({ row, known }: EffectCardProps): ReactNode {
  const records = useSession((session) => session.records);
  const job = useVariants([row], !known);
  return (
    <FigureCard
      title="Variant effect"
      subject={shorten(row.text)}
      job={known ? { ...job, status: 'done', result: known, error: undefined } : job}
      files={TRACK_FILES}
    >
      {({ outcomes: [outcome], model }, ref) => {
        if (!isScored(outcome)) return <Notice tone="error">{outcome.error}</Notice>;
        const { effect } = outcome;
        return (
          <>
            <Heading scored={outcome} />
            {hasTracks(effect) && (
              <EffectTracks
                key={keyOf(effect)}
                ref={ref}
                record={records[outcome.record]}
                scored={outcome}
                effect={effect}
                floor={findModel(model.id)?.floor}
              />
            )}
            <EffectTable effect={effect} />
          </>
        );
      }}
    </FigureCard>
  );
}
