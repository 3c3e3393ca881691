import type { ReactNode } from 'react';
import { TISSUES } from '../../../bio/tracks.ts';
import type { Change, EffectSummary } from '../../../bio/variantEffect.ts';
import { formatValue } from '../../../viz/format.ts';
import { SortableTable, type Column } from '../../components/controls/SortableTable.tsx';
import { changeColumns } from './changeColumns.ts';

const { tissue, delta, offset, position } = changeColumns(
  { tissue: 'Tissue', delta: 'ALT minus REF', offset: 'Offset', position: 'Position' },
  (change: Change) => change,
);

const COLUMNS: Column<Change>[] = [
  { header: 'Change', value: (change) => (change.delta > 0 ? 'Gain' : 'Loss') },
  tissue,
  { header: 'REF score', value: ({ ref }) => ref, render: ({ ref }) => formatValue(ref) },
  { header: 'ALT score', value: ({ alt }) => alt, render: ({ alt }) => formatValue(alt) },
  delta,
  offset,
  position,
];

/** One variant's largest gain and loss in each tissue. */
export function EffectTable({ effect }: { effect: EffectSummary }): ReactNode {
  const changes = TISSUES.flatMap((name) => {
    const { gain, loss } = effect.tissues[name];
    return [gain, loss].filter((change) => change !== null);
  });
  if (changes.length === 0) return <p className="hint">There is no gain or loss in any tissue.</p>;
  return (
    <SortableTable
      label="Changes by tissue"
      columns={COLUMNS}
      rows={changes}
      initialSort={{ column: COLUMNS.indexOf(delta), descending: true }}
    />
  );
}
