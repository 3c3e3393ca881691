import { useState, type ReactNode } from 'react';
import { geneName } from '../../../bio/transcript.ts';
import { formatVariant, shorten, type VariantRow } from '../../../bio/variant.ts';
import {
  hasTracks,
  isScored,
  type GeneEffect,
  type ScoredVariant,
  type VariantResults,
} from '../../../bio/variantEffect.ts';
import { describeAlleles } from '../../../bio/variantNotation.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Notice } from '../../components/controls/Notice.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { keyOf } from '../../services/jobs/useJob.ts';
import { useSession } from '../../services/state/session.ts';
import { EffectTracks } from './EffectTracks.tsx';
import { TRACK_FILES } from './files.ts';
import { useVariants } from './useVariants.ts';
import styles from './variants.module.css';

export interface EffectCardProps {
  row: VariantRow;
  /** The results of this row alone, with its tracks. Without them, it is scored here. */
  known?: VariantResults;
  /** The genome that the row lies on, if not on the open records. */
  genome?: File[];
}

const NO_EXONS =
  'No exons are known here, so no outcome is named. Drop a GTF, GFF3 or BED file to get one.';

function Heading({ scored }: { scored: ScoredVariant }): ReactNode {
  const { row, variant, gene, transcript, strand, masked, outcome } = scored;
  const facts = [
    row.text !== formatVariant(variant) && `Scored as ${shorten(formatVariant(variant))}`,
    gene && shorten(gene),
    transcript &&
      transcript.id !== gene &&
      [shorten(transcript.id), transcript.tag].filter(Boolean).join(', '),
    `${strand === '+' ? 'Plus' : 'Minus'} strand`,
    masked && 'The table is masked, and the figure and outcome are not',
  ];
  return (
    <div className={styles.heading}>
      <h3>{shorten(row.text)}</h3>
      <p className="hint">{facts.filter(Boolean).join(' · ')}</p>
      {outcome && <p className={styles.outcome}>{outcome.text}</p>}
      {!transcript && <p className="hint">{NO_EXONS}</p>}
      {outcome?.alternatives.map(({ text }, k) => (
        <p key={k} className="hint">
          Or: {text}
        </p>
      ))}
    </div>
  );
}

/** The same change by its genome position, which another gene would number differently. */
function rowFor(
  { row, variant: { chrom, pos, ref, alt } }: ScoredVariant,
  { transcript }: GeneEffect,
): VariantRow {
  return {
    text: row.text,
    transcript: transcript.id,
    description: describeAlleles(chrom, pos, ref, alt),
  };
}

/** What one variant does, to each of its genes in turn. Mount one a row. */
export function EffectCard({ row: given, known: ofGiven, genome }: EffectCardProps): ReactNode {
  const open = useSession((session) => session.records);
  const [forGene, setForGene] = useState<VariantRow>();
  const [row, known] = forGene ? [forGene] : [given, ofGiven];
  const job = useVariants([row], { enabled: !known, genome });
  return (
    <FigureCard
      title="Variant effect"
      subject={shorten(row.text)}
      job={known ? { ...job, status: 'done', result: known, error: undefined } : job}
      files={TRACK_FILES}
    >
      {({ outcomes: [scored], model, records = open }, ref) => {
        if (!isScored(scored)) return <Notice tone="error">{scored.error}</Notice>;
        const effect = scored.surroundings ?? scored.effect;
        return (
          <>
            <Heading scored={scored} />
            {hasTracks(effect) && (
              <EffectTracks
                key={keyOf(effect)}
                ref={ref}
                record={records[scored.record]}
                scored={scored}
                effect={effect}
                floor={findModel(model.id)?.floor}
              />
            )}
            {scored.genes.slice(1).map((gene) => (
              <p key={gene.transcript.id} className="row">
                <Button variant="quiet" onClick={() => setForGene(rowFor(scored, gene))}>
                  Show {shorten(geneName(gene.transcript))}
                </Button>
                <span className="hint">{gene.outcome?.text}</span>
              </p>
            ))}
          </>
        );
      }}
    </FigureCard>
  );
}
