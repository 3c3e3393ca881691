import { useMemo, type ReactNode } from 'react';
import type { MainResult } from '../../../../analysis/request.ts';
import { exonUsage, NOTABLE_SPREAD, type ExonUsage } from '../../../../bio/exonUsage.ts';
import { capitalise, formatCount } from '../../../../bio/format.ts';
import type { Locus } from '../../../../bio/record.ts';
import { TISSUES } from '../../../../bio/tracks.ts';
import { describeRange } from '../../../../viz/axis/coordinates.ts';
import { Button } from '../../../components/controls/Button.tsx';
import { SortableTable, type Column } from '../../../components/controls/SortableTable.tsx';
import { zoomTo } from '../../../services/state/axis.ts';
import { setView, useRecord } from '../../../services/state/session.ts';
import { TissueNote } from './TissueNote.tsx';
import styles from './details.module.css';

function columnsFor(several: boolean, locus?: Locus): Column<ExonUsage>[] {
  return [
    { header: 'Exon', value: ({ number }) => number },
    ...(several
      ? [{ header: 'Transcript', value: ({ transcript = '' }: ExonUsage) => transcript }]
      : []),
    {
      header: 'Position',
      value: ({ start }) => start,
      render: (exon) => describeRange(exon, locus),
    },
    {
      header: 'nt',
      value: ({ start, end }) => end - start,
      render: ({ start, end }) => formatCount(end - start),
    },
    ...TISSUES.map((tissue): Column<ExonUsage> => ({
      header: capitalise(tissue),
      value: ({ usage }) => usage[tissue],
      render: ({ usage }) => (
        <span className={styles.meter} style={{ backgroundSize: `${100 * usage[tissue]}% 100%` }}>
          {usage[tissue].toFixed(2)}
        </span>
      ),
    })),
    {
      header: 'Spread',
      value: ({ spread }) => spread,
      render: ({ spread }) =>
        spread >= NOTABLE_SPREAD ? <mark>{spread.toFixed(2)}</mark> : spread.toFixed(2),
    },
  ];
}

export function ExonTable({ result }: { result: MainResult<'splice'> }): ReactNode {
  const record = useRecord();
  const { value, strand, model } = result;
  const exons = useMemo(
    () => value.usage && exonUsage(record, value, strand),
    [record, value, strand],
  );
  const several = new Set(exons?.map(({ transcript }) => transcript)).size > 1;
  const columns = useMemo(() => columnsFor(several, record.locus), [several, record]);

  if (!exons) {
    return (
      <div className="row">
        <p className="hint">This model computes usage only when asked.</p>
        <Button onClick={() => setView({ quantity: 'usage' })}>Compute usage</Button>
      </div>
    );
  }
  if (exons.length === 0)
    return <p className="hint">No exon is annotated or predicted on this strand.</p>;
  return (
    <div className={styles.table}>
      <SortableTable
        label="Exons by tissue"
        columns={columns}
        rows={exons}
        initialSort={{ column: columns.length - 1, descending: true }}
        onPick={({ start, end }) => zoomTo({ start, end }, 30)}
      />
      <div>
        <p className="hint">
          The mean usage of each {exons[0].transcript === undefined ? 'predicted' : 'annotated'}{' '}
          exon’s splice sites, in {record.id} as given. Spread is the highest tissue minus the
          lowest.
        </p>
        <TissueNote model={model.id} />
      </div>
    </div>
  );
}
