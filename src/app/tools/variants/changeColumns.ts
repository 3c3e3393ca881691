import { capitalise, formatCount } from '../../../bio/format.ts';
import type { Change } from '../../../bio/variantEffect.ts';
import { formatChange } from '../../../viz/format.ts';
import type { Column } from '../../components/controls/SortableTable.tsx';

const NONE = '–';

function formatOffset(offset: number): string {
  return (offset > 0 ? '+' : '') + formatCount(offset).replace('-', '−');
}

/** The columns that tell of one change: its size, which sorts by magnitude, and its place. */
export function changeColumns<Row>(
  headers: Record<'delta' | 'offset' | 'position' | 'tissue', string>,
  changeOf: (row: Row) => Change | null,
): Record<keyof typeof headers, Column<Row>> {
  const positionColumn = (
    key: 'offset' | 'position',
    format: (value: number) => string,
  ): Column<Row> => ({
    header: headers[key],
    value: (row) => changeOf(row)?.[key] ?? NaN,
    render(row) {
      const change = changeOf(row);
      return change ? format(change[key]) : NONE;
    },
  });
  return {
    delta: {
      header: headers.delta,
      value: (row) => Math.abs(changeOf(row)?.delta ?? 0),
      render: (row) => formatChange(changeOf(row)?.delta ?? 0),
    },
    offset: positionColumn('offset', formatOffset),
    position: positionColumn('position', formatCount),
    tissue: { header: headers.tissue, value: (row) => capitalise(changeOf(row)?.tissue ?? NONE) },
  };
}
