import { useMemo, type ReactNode } from 'react';
import { formatCount, plural } from '../../../../bio/format.ts';
import type { ScoredPair, Structure } from '../../../../bio/pairs.ts';
import type { Locus } from '../../../../bio/record.ts';
import { stemsOf, type Stem } from '../../../../bio/stems.ts';
import { coordinateOf } from '../../../../viz/axis/coordinates.ts';
import { alignPairs } from '../../../../viz/comparison.ts';
import type { Comparison } from '../../../../viz/types.ts';
import { SortableTable, type Column } from '../../../components/controls/SortableTable.tsx';
import { zoomTo } from '../../../services/state/axis.ts';
import { useRecord } from '../../../services/state/session.ts';
import styles from './details.module.css';

interface Row extends Stem {
  change?: 'Lost' | 'Gained';
}

/** The sides are numbered as the axis is. */
function columnsFor(comparing: boolean, locus?: Locus): Column<Row>[] {
  const at = (position: number): string => formatCount(coordinateOf(position, locus));
  const side = (start: number, length: number): string =>
    length === 1 ? at(start) : `${at(start)}–${at(start + length - 1)}`;
  return [
    {
      header: '5′ side',
      value: ({ i }) => i,
      render: ({ i, length, pseudoknot }) =>
        `${side(i, length)}${pseudoknot ? ' (pseudoknot)' : ''}`,
    },
    {
      header: '3′ side',
      value: ({ j }) => j,
      render: ({ j, length }) => side(j + 1 - length, length),
    },
    ...(comparing ? [{ header: 'Change', value: ({ change }: Row) => change ?? '' }] : []),
    { header: 'Pairs', value: ({ length }) => length },
    { header: 'Mean p', value: ({ p }) => p, render: ({ p }) => p.toFixed(2) },
  ];
}

function changedStems(
  first: readonly ScoredPair[],
  { data, alignment }: Comparison<Structure>,
): Row[] {
  const second = alignPairs(data.pairs, alignment);
  const only = (
    pairs: readonly ScoredPair[],
    others: readonly ScoredPair[],
    change: Row['change'],
  ): Row[] => {
    const partners = new Map(others.map(({ i, j }) => [i, j]));
    const stems = stemsOf(pairs.filter(({ i, j }) => partners.get(i) !== j));
    return stems.map((stem) => ({ ...stem, pseudoknot: false, change }));
  };
  return [...only(first, second, 'Lost'), ...only(second, first, 'Gained')];
}

function summarise(rows: readonly Row[], comparing: boolean): string {
  const count = (change?: Row['change']): number =>
    rows.reduce((sum, row) => sum + (row.change === change ? row.length : 0), 0);
  if (comparing)
    return `${plural(count('Lost'), 'pair')} lost and ${formatCount(count('Gained'))} gained`;
  return `${plural(count(), 'called pair')} in ${plural(rows.length, 'stem')}`;
}

interface StemTableProps {
  pairs: readonly ScoredPair[];
  comparison?: Comparison<Structure>;
}

/** The stems, or in a comparison the stems that differ. */
export function StemTable({ pairs, comparison }: StemTableProps): ReactNode {
  const { locus } = useRecord();
  const comparing = comparison !== undefined;
  const columns = useMemo(() => columnsFor(comparing, locus), [comparing, locus]);
  const rows = useMemo(
    () => (comparison ? changedStems(pairs, comparison) : stemsOf(pairs)),
    [pairs, comparison],
  );
  if (rows.length === 0) {
    return (
      <p className="hint">
        {comparing
          ? 'No pair on the axis is lost or gained.'
          : 'No pair is probable enough to be called.'}
      </p>
    );
  }
  return (
    <div className={styles.table}>
      <SortableTable
        label="Stems"
        columns={columns}
        rows={rows}
        onPick={({ i, j }) => zoomTo({ start: i, end: j + 1 }, 5)}
      />
      <p className="hint">{summarise(rows, comparing)}. Click a row to zoom to it.</p>
    </div>
  );
}
