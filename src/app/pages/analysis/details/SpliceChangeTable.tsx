import { useMemo, type ReactNode } from 'react';
import { formatSigned } from '../../../../bio/changeSummary.ts';
import { capitalise, formatCount } from '../../../../bio/format.ts';
import { toGenome } from '../../../../bio/locus.ts';
import type { Locus } from '../../../../bio/record.ts';
import {
  CHANGE_THRESHOLD,
  findSpliceChanges,
  type SpliceChange,
} from '../../../../bio/spliceChanges.ts';
import { TISSUES, type Splice, type SpliceQuantity } from '../../../../bio/tracks.ts';
import type { Comparison } from '../../../../viz/types.ts';
import { SortableTable, type Column } from '../../../components/controls/SortableTable.tsx';
import { zoomTo } from '../../../services/state/axis.ts';
import { useRecord, useSession } from '../../../services/state/session.ts';
import styles from './details.module.css';

const ONLY = { first: ', base deleted', second: ', base inserted' };

function columnsFor(quantity: SpliceQuantity, locus?: Locus): Column<SpliceChange>[] {
  const genome = (locus: Locus): Column<SpliceChange> => ({
    header: `On ${locus.chrom}`,
    value: ({ position }) => toGenome(locus, position) + 1,
    render: ({ position }) => formatCount(toGenome(locus, position) + 1),
  });
  return [
    {
      header: 'Position',
      value: ({ position }) => position,
      render: ({ position, only }) =>
        (only === 'second' ? 'After ' : '') + formatCount(position + 1),
    },
    {
      header: 'Change',
      value: ({ largest, only }) => (largest > 0 ? 'Gain' : 'Loss') + (only ? ONLY[only] : ''),
    },
    ...(locus ? [genome(locus)] : []),
    ...TISSUES.map((tissue): Column<SpliceChange> => ({
      header: `${capitalise(tissue)} ${quantity}`,
      value: ({ change }) => change[tissue],
      render: ({ change }) => formatSigned(change[tissue]),
    })),
    {
      header: 'Largest',
      value: ({ largest }) => Math.abs(largest),
      render: ({ largest }) => formatSigned(largest),
    },
  ];
}

interface SpliceChangeTableProps {
  splice: Splice;
  comparison: Comparison<Splice>;
}

export function SpliceChangeTable({ splice, comparison }: SpliceChangeTableProps): ReactNode {
  const { locus } = useRecord();
  const quantity = useSession(({ view }) => view.quantity);
  const { data, labels, alignment } = comparison;
  const [first, second] = [splice[quantity], data[quantity]];
  const changes = useMemo(
    () => first && second && findSpliceChanges(first, second, alignment),
    [first, second, alignment],
  );
  const columns = useMemo(() => columnsFor(quantity, locus), [quantity, locus]);

  if (!changes) return null;
  if (changes.length === 0)
    return (
      <p className="hint">
        No {quantity} changes by {CHANGE_THRESHOLD} or more in any tissue.
      </p>
    );
  return (
    <div className={styles.table}>
      <SortableTable
        label="Splice changes"
        columns={columns}
        rows={changes}
        initialSort={{ column: columns.length - 1, descending: true }}
        onPick={({ position }) =>
          zoomTo({ start: Math.max(position, 0), end: Math.max(position, 0) + 1 }, 30)
        }
      />
      <p className="hint">
        {labels[1]} minus {labels[0]}, where that is {CHANGE_THRESHOLD} or more in some tissue.
        Click a row to zoom to it.
      </p>
    </div>
  );
}
