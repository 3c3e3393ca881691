import { maxIndex } from 'd3';
import type { ReactNode } from 'react';
import type { EmbeddingResult } from '../../../analysis/methods/embedding.ts';
import { maskedTable } from '../../../analysis/tables/embeddings.ts';
import { formatPositions, parseMasked, parsePositions } from '../../../bio/masks.ts';
import { lettersOf } from '../../../bio/sequence.ts';
import { formatValue } from '../../../viz/format.ts';
import { SortableTable, type Column } from '../../components/controls/SortableTable.tsx';
import { TextSetting } from '../../components/controls/settings.tsx';
import { FigureCard } from '../../components/figure/FigureCard.tsx';
import { Offer } from '../../components/published/Offer.tsx';
import { withoutNotes } from '../../services/jobs/derived.ts';
import { useAnalysis } from '../../services/jobs/useAnalysis.ts';
import { setFeatureState, useFeatureState } from '../../services/state/featureState.ts';
import { addRecord, useRecord, useSession } from '../../services/state/session.ts';
import { MASKED } from './state.ts';

type Filled = NonNullable<EmbeddingResult['filled']>[number];

const TITLE = 'Masked bases';

function columnsOf(sequence: string): Column<Filled>[] {
  const letters = lettersOf(sequence);
  return [
    { header: 'Position', value: ({ position }) => position + 1 },
    { header: 'Base', value: ({ position }) => sequence[position] },
    { header: 'Likeliest', value: ({ probabilities }) => letters[maxIndex(probabilities)] },
    ...letters.map((letter, base): Column<Filled> => ({
      header: `P(${letter})`,
      value: ({ probabilities }) => probabilities[base],
      render: ({ probabilities }) => formatValue(probabilities[base]),
    })),
  ];
}

/** A sequence with masks becomes a record of its own, named apart from the others. */
function addMasked(sequence: string, masked: number[]): void {
  const ids = new Set(useSession.getState().records.map(({ id }) => id));
  let copy = 1;
  while (ids.has(`masked_${copy}`)) copy++;
  addRecord({ id: `masked_${copy}`, sequence, warnings: [] });
  setFeatureState(MASKED, masked);
}

export function MaskedBases(): ReactNode {
  const record = useRecord();
  const { sequence } = record;
  const masked =
    useFeatureState(MASKED) ?? Array.from(sequence.matchAll(/N/g), ({ index }) => index);
  const job = useAnalysis(
    { analysis: 'embedding', record, options: { masked } },
    masked.length > 0,
  );

  function hide(text: string): string | void {
    const marked = parseMasked(text);
    if (marked) return addMasked(marked.sequence, marked.masked);
    if (/mask/i.test(text)) return 'Write only A, C, G, U, T and N between the masks.';
    const positions = parsePositions(text, sequence.length);
    return typeof positions === 'string' ? positions : setFeatureState(MASKED, positions);
  }
  const field = (
    <TextSetting
      label="Bases to mask"
      value={formatPositions(masked)}
      placeholder="12, 34-36"
      apply={hide}
    />
  );

  if (masked.length === 0) {
    return (
      <Offer title={TITLE} action={field}>
        Hide some bases, and the model fills them in from the rest. Give their positions, or paste
        an RNA with <code>{'<mask>'}</code> in their place.
      </Offer>
    );
  }
  return (
    <FigureCard
      title={TITLE}
      subject={record.id}
      job={withoutNotes(job)}
      image={false}
      controls={field}
      files={[
        {
          label: 'Probabilities',
          suffix: 'hidden-bases.csv',
          write: (result) => maskedTable(record, result),
        },
      ]}
    >
      {({ value }) => (
        <SortableTable
          label="Filled bases"
          columns={columnsOf(sequence)}
          rows={value.filled ?? []}
        />
      )}
    </FigureCard>
  );
}
