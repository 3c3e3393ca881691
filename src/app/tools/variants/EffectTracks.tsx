import { useMemo, useState, type ReactNode, type Ref } from 'react';
import { orientStrand } from '../../../bio/locus.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { transcriptsOver } from '../../../bio/region.ts';
import type { Range } from '../../../bio/sequence.ts';
import type { ScoredVariant, VariantEffect } from '../../../bio/variantEffect.ts';
import { variantWindow } from '../../../bio/variantWindow.ts';
import { SpliceTracks } from '../../../viz/splice/SpliceTracks.tsx';
import type { Cursor, FigureHandle } from '../../../viz/types.ts';

export interface EffectTracksProps {
  ref: Ref<FigureHandle>;
  record: SequenceRecord;
  scored: ScoredVariant;
  effect: VariantEffect;
  floor?: number;
}

const LABELS = ['REF', 'ALT'] as const;

/** REF, ALT and their difference, on an axis of the scored window alone. Mount one a variant. */
export function EffectTracks({ ref, record, scored, effect, floor }: EffectTracksProps): ReactNode {
  const { allele, ...figure } = useMemo(() => {
    const { sequence, locus, range, alt } = variantWindow(record, effect);
    const { score, ...second } = alt;
    return {
      allele: range,
      sequence,
      locus,
      strand: orientStrand(locus, scored.strand),
      transcripts: transcriptsOver(record, effect.window),
      splice: { score: effect.ref },
      comparison: { ...second, data: { score }, labels: LABELS },
    };
  }, [record, scored, effect]);
  const [range, setRange] = useState({ start: 0, end: figure.sequence.length });
  const [cursor, setCursor] = useState<Cursor | null>(null);
  const [selection, setSelection] = useState<Range | null>(allele);

  return (
    <SpliceTracks
      ref={ref}
      {...figure}
      quantity="score"
      floor={floor}
      range={range}
      onRangeChange={setRange}
      cursor={cursor}
      onCursorChange={setCursor}
      selection={selection}
      onSelectionChange={setSelection}
    />
  );
}
