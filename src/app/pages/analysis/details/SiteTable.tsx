import { useMemo, type ReactNode } from 'react';
import type { MainResult } from '../../../../analysis/request.ts';
import { capitalise, formatCount, plural } from '../../../../bio/format.ts';
import { toGenome } from '../../../../bio/locus.ts';
import type { SequenceRecord } from '../../../../bio/record.ts';
import {
  findSpliceSites,
  SITE_THRESHOLD,
  type SiteKind,
  type SpliceSite,
} from '../../../../bio/spliceSites.ts';
import { TISSUES, type SpliceQuantity } from '../../../../bio/tracks.ts';
import { SortableTable, type Column } from '../../../components/controls/SortableTable.tsx';
import { zoomTo } from '../../../services/state/axis.ts';
import { useRecord, useSession } from '../../../services/state/session.ts';
import styles from './details.module.css';

const KINDS: Record<SiteKind, string> = {
  donor: 'Donor',
  acceptor: 'Acceptor',
  either: 'Donor or acceptor',
  unknown: 'No GT or AG',
};

function numeric(
  header: string,
  value: (site: SpliceSite) => number,
  format = (number: number): string => number.toFixed(2),
): Column<SpliceSite> {
  return { header, value, render: (site) => format(value(site)) };
}

function columnsFor({ locus }: SequenceRecord, quantity: SpliceQuantity): Column<SpliceSite>[] {
  return [
    numeric('Position', ({ position }) => position + 1, formatCount),
    { header: 'Kind', value: ({ kind }) => KINDS[kind] },
    ...(locus
      ? [numeric(`On ${locus.chrom}`, ({ position }) => toGenome(locus, position) + 1, formatCount)]
      : []),
    ...TISSUES.map((tissue) =>
      numeric(`${capitalise(tissue)} ${quantity}`, (site) => site[quantity]?.[tissue] ?? NaN),
    ),
    numeric('Highest score', ({ peak }) => peak),
  ];
}

export function SiteTable({
  result: { value, strand },
}: {
  result: MainResult<'splice'>;
}): ReactNode {
  const record = useRecord();
  const quantity = useSession(({ view }) => view.quantity);
  const selected = useSession(({ view: { selection } }) =>
    selection && selection.end - selection.start === 1 ? selection.start : undefined,
  );
  const sites = useMemo(
    () => findSpliceSites(record.sequence, value, strand),
    [record, value, strand],
  );
  const columns = useMemo(() => columnsFor(record, quantity), [record, quantity]);

  if (sites.length === 0)
    return <p className="hint">No splice site scores {SITE_THRESHOLD} or more on this strand.</p>;
  return (
    <div className={styles.table}>
      <SortableTable
        label="Splice sites"
        columns={columns}
        rows={sites}
        initialSort={{ column: columns.length - 1, descending: true }}
        onPick={({ position }) => zoomTo({ start: position, end: position + 1 }, 30)}
        isCurrent={({ position }) => position === selected}
      />
      <p className="hint">
        {plural(sites.length, 'base')} with a score of {SITE_THRESHOLD} or more. A site is an exon’s
        first or last base, and its kind comes from the GT or AG beside it. Click one to zoom to it.
      </p>
    </div>
  );
}
