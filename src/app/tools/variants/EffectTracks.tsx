import { useMemo, useState, type ReactNode, type Ref } from 'react';
import { orientStrand } from '../../../bio/locus.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { transcriptsOver } from '../../../bio/region.ts';
import type { Range } from '../../../bio/sequence.ts';
import type { ScoredVariant, VariantEffect } from '../../../bio/variantEffect.ts';
import { variantWindow } from '../../../bio/variantWindow.ts';
import { outcomeData } from '../../../viz/outcome/outcomeData.ts';
import { OutcomeFigure } from '../../../viz/outcome/OutcomeFigure.tsx';
import { SpliceTracks } from '../../../viz/splice/SpliceTracks.tsx';
import type { Cursor, FigureHandle } from '../../../viz/types.ts';
import { EffectTable } from './EffectTable.tsx';
import styles from './variants.module.css';

export interface EffectTracksProps {
  ref: Ref<FigureHandle>;
  record: SequenceRecord;
  scored: ScoredVariant;
  /** The widest that was scored. */
  effect: VariantEffect;
  floor?: number;
}

const LABELS = ['REF', 'ALT'] as const;

/** The outcome, with the tissues folded below it, on an axis of the scored window. Mount one a variant. */
export function EffectTracks({ ref, record, scored, effect, floor }: EffectTracksProps): ReactNode {
  const { data, opening, tissues, ...shared } = useMemo(() => {
    const { sequence, locus, alt } = variantWindow(record, effect);
    const { score, ...second } = alt;
    const { data, range } = outcomeData(scored, effect);
    return {
      data,
      opening: range,
      sequence,
      locus,
      comparison: { ...second, data: { score }, labels: LABELS },
      tissues: {
        strand: orientStrand(locus, scored.strand),
        transcripts: data.splicing
          ? [data.splicing.transcript]
          : transcriptsOver(record, effect.window),
        splice: { score: effect.ref },
      },
    };
  }, [record, scored, effect]);
  const [range, onRangeChange] = useState(opening);
  const [cursor, onCursorChange] = useState<Cursor | null>(null);
  const [selection, onSelectionChange] = useState<Range | null>(null);
  const [unfolded, setUnfolded] = useState(false);
  const axis = {
    ...shared,
    range,
    onRangeChange,
    cursor,
    onCursorChange,
    selection,
    onSelectionChange,
  };

  return (
    <>
      <OutcomeFigure ref={ref} {...axis} data={data} />
      <details
        className={styles.folded}
        onToggle={({ currentTarget }) => setUnfolded(currentTarget.open)}
      >
        <summary>Each tissue</summary>
        {unfolded && (
          <div className="stack">
            <SpliceTracks {...axis} {...tissues} quantity="score" floor={floor} />
            <EffectTable effect={scored.effect} />
          </div>
        )}
      </details>
    </>
  );
}
