import { useMemo, type ReactNode } from 'react';
import { formatCount, plural } from '../../../bio/format.ts';
import { formatVariant, shorten } from '../../../bio/variant.ts';
import {
  isScored,
  type FailedVariant,
  type ScoredVariant,
  type VariantResults,
} from '../../../bio/variantEffect.ts';
import { Notices } from '../../components/controls/Notice.tsx';
import { SortableTable, type Column } from '../../components/controls/SortableTable.tsx';
import { changeColumns } from './changeColumns.ts';

const CHANGES = (['Gain', 'Loss'] as const).flatMap((name) =>
  Object.values(
    changeColumns(
      {
        delta: name,
        offset: `${name} offset`,
        position: `${name} position`,
        tissue: `${name} tissue`,
      },
      ({ effect }: ScoredVariant) => (name === 'Gain' ? effect.gain : effect.loss),
    ),
  ),
);

/** Shown only if some row has something to say in them. */
const DETAILS: Record<string, (scored: ScoredVariant) => string> = {
  Strand: ({ strand }) => (strand === '+' ? 'Plus' : 'Minus'),
  Gene: ({ gene = '' }) => shorten(gene),
  ID: ({ row }) => shorten(row.id ?? ''),
  'Scored as': ({ row, variant }) =>
    row.text === formatVariant(variant) ? '' : shorten(formatVariant(variant)),
};

function columnsFor(scored: readonly ScoredVariant[]): Column<ScoredVariant>[] {
  return [
    { header: 'Variant', value: ({ index }) => index, render: ({ row }) => shorten(row.text) },
    ...CHANGES,
    ...Object.entries(DETAILS).flatMap(([header, value]) =>
      scored.some(value) ? { header, value } : [],
    ),
  ];
}

function describeFailure({ row, error }: FailedVariant): string {
  const line = row.line === undefined ? '' : ` (line ${formatCount(row.line)})`;
  return `${shorten(row.text)}${line} was not scored. ${error}`;
}

export interface VariantTableProps {
  results: VariantResults;
  picked?: number;
  onPick: (index: number) => void;
}

/** The largest gain and loss of each variant, and why any row was not scored. */
export function VariantTable({ results, picked, onPick }: VariantTableProps): ReactNode {
  const { outcomes, distance } = results;
  const { scored, columns, failures, warnings } = useMemo(() => {
    const scored = outcomes.filter(isScored);
    return {
      scored,
      columns: columnsFor(scored),
      failures: outcomes.flatMap((outcome) => (isScored(outcome) ? [] : describeFailure(outcome))),
      warnings: [...new Set(scored.flatMap((outcome) => outcome.warnings))],
    };
  }, [outcomes]);

  return (
    <>
      {scored.length > 0 && (
        <>
          <p className="hint">
            {plural(scored.length, 'variant')} scored
            {failures.length > 0 && `, and ${formatCount(failures.length)} not`}. A change is ALT
            minus REF in splice score, the largest in any tissue within {formatCount(distance)} nt.
            Offsets follow the plus strand. 0.2, 0.5 and 0.8 are guides, not clinical cut-offs.
          </p>
          <SortableTable
            label="Variants"
            columns={columns}
            rows={scored}
            onPick={({ index }) => onPick(index)}
            isCurrent={({ index }) => index === picked}
          />
        </>
      )}
      <Notices tone="error" messages={failures} />
      <Notices messages={warnings} />
    </>
  );
}
