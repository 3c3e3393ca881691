import { useMemo, type ReactNode } from 'react';
import type { ScoredPair } from '../../bio/pairs.ts';
import type { Locus } from '../../bio/record.ts';
import { coordinateOf } from '../../viz/axis/coordinates.ts';
import { formatCount, plural } from '../format.ts';
import { zoomTo } from '../state/axis.ts';
import { useRecord } from '../state/session.ts';
import { SortableTable, type Column } from '../ui/SortableTable.tsx';
import styles from './figures.module.css';
import { stemsOf, type Stem } from './stems.ts';

/** The sides are numbered as the axis is. */
function columnsFor(locus?: Locus): Column<Stem>[] {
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
    { header: 'Pairs', value: ({ length }) => length },
    { header: 'Mean probability', value: ({ p }) => p, render: ({ p }) => p.toFixed(2) },
  ];
}

export function StemTable({ pairs }: { pairs: readonly ScoredPair[] }): ReactNode {
  const { locus } = useRecord();
  const columns = useMemo(() => columnsFor(locus), [locus]);
  const stems = useMemo(() => stemsOf(pairs), [pairs]);
  return (
    <div className={styles.table}>
      <h3>Stems</h3>
      {stems.length === 0 ? (
        <p className="hint">No pair is probable enough to be called.</p>
      ) : (
        <>
          <p className="hint">
            {plural(pairs.length, 'called pair')} in {plural(stems.length, 'stem')}. Click one to
            zoom to it.
          </p>
          <SortableTable
            label="Stems"
            columns={columns}
            rows={stems}
            onPick={({ i, j }) => zoomTo({ start: i, end: j + 1 }, 5)}
          />
        </>
      )}
    </div>
  );
}
