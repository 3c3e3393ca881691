import { useMemo, useState, type ReactNode } from 'react';
import { formatCount, plural } from '../../../bio/format.ts';
import { OUTCOME_DISTANCE } from '../../../bio/outcome/types.ts';
import { formatVariant, shorten } from '../../../bio/variant.ts';
import {
  describeSkipped,
  isScored,
  type FailedVariant,
  type VariantOutcome,
  type VariantResults,
} from '../../../bio/variantEffect.ts';
import { Notices } from '../../components/controls/Notice.tsx';
import { SortableTable, type Column } from '../../components/controls/SortableTable.tsx';
import { changeColumns } from './changeColumns.ts';
import { FilterRow } from './FilterRow.tsx';
import { filterRows, NO_FILTERS, type TableRow } from './filters.ts';
import styles from './variants.module.css';

const [GAIN, LOSS] = (['Gain', 'Loss'] as const).map((name) =>
  changeColumns(
    {
      delta: name,
      offset: `${name} offset`,
      position: `${name} position`,
      tissue: `${name} tissue`,
    },
    ({ gain, loss }: TableRow) => (name === 'Gain' ? gain : loss),
  ),
);

const text = (header: string, value: (row: TableRow) => string): Column<TableRow> => ({
  header,
  value,
});

/** A column is shown only if some row has something to say in it. */
const COLUMNS: Column<TableRow>[] = [
  {
    header: 'Variant',
    value: ({ scored }) => scored.index,
    render: ({ scored }) => shorten(scored.row.text),
  },
  {
    header: 'Predicted outcome',
    value: ({ outcome }) => (outcome ? `${outcome.kind} ${outcome.text}` : ''),
    render: ({ outcome }) => (
      <span className={styles.sentence} data-quiet={outcome?.kind === 'none'}>
        {outcome?.text}
      </span>
    ),
  },
  text(
    'Gene',
    ({ gene, scored }) =>
      shorten(gene) + (scored.genes.length > 1 ? ` +${scored.genes.length - 1}` : ''),
  ),
  GAIN.delta,
  LOSS.delta,
  ...[GAIN, LOSS].flatMap(({ offset, position, tissue }) => [offset, position, tissue]),
  text('Strand', ({ strand }) => (strand === '+' ? 'Plus' : 'Minus')),
  text('ID', ({ scored }) => shorten(scored.row.id ?? '')),
  text('Scored as', ({ scored: { row, variant } }) =>
    row.text === formatVariant(variant) ? '' : shorten(formatVariant(variant)),
  ),
];

function describeFailure({ row, error }: FailedVariant): string {
  const line = row.line === undefined ? '' : ` (line ${formatCount(row.line)})`;
  return `${shorten(row.text)}${line} was not scored. ${error}`;
}

function sortOut(outcomes: readonly VariantOutcome[]) {
  const scored = outcomes.filter(isScored);
  const others = outcomes.filter((outcome) => 'error' in outcome);
  const count = (reason: FailedVariant['skipped']): number =>
    others.filter(({ skipped }) => skipped === reason).length;
  const all = filterRows(scored, NO_FILTERS);
  return {
    scored,
    columns: COLUMNS.filter(({ value }) => all.some((row) => value(row) !== '')),
    failures: others.filter(({ skipped }) => !skipped).map(describeFailure),
    notes: [
      ...describeSkipped({ symbolic: count('symbolic'), 'outside genes': count('outside genes') }),
      ...new Set(scored.flatMap(({ warnings }) => warnings)),
    ],
  };
}

export interface VariantTableProps {
  results: VariantResults;
  picked?: number;
  onPick: (index: number) => void;
}

/** The outcome, gain and loss of each variant, and why any row was not scored. */
export function VariantTable({ results, picked, onPick }: VariantTableProps): ReactNode {
  const { outcomes, distance } = results;
  const [filters, setFilters] = useState(NO_FILTERS);
  const { scored, columns, failures, notes } = useMemo(() => sortOut(outcomes), [outcomes]);
  const rows = useMemo(() => filterRows(scored, filters), [scored, filters]);

  return (
    <>
      {(scored.length > 1 || filters !== NO_FILTERS) && (
        <FilterRow variants={scored} filters={filters} onChange={setFilters} />
      )}
      {scored.length > 0 && (
        <>
          <SortableTable
            label="Variants"
            columns={columns}
            rows={rows}
            onPick={(row) => onPick(row.scored.index)}
            isCurrent={(row) => row.scored.index === picked}
          />
          <p className="hint">
            {plural(scored.length, 'variant')} scored
            {failures.length > 0 && `, and ${formatCount(failures.length)} not`}
            {rows.length < scored.length && `; ${formatCount(rows.length)} shown`}. A gain or loss
            is ALT minus REF in splice score, the largest in any tissue within{' '}
            {formatCount(distance)} nt, with offsets along the plus strand.
            {scored.some(({ outcome }) => outcome) &&
              ` Outcomes are looked for within ${OUTCOME_DISTANCE} nt.`}{' '}
            0.2, 0.5 and 0.8 are guides, not clinical cut-offs.
          </p>
        </>
      )}
      <Notices tone="error" messages={failures} />
      <Notices messages={notes} />
    </>
  );
}
