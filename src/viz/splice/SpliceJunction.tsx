import type { ReactElement } from 'react';
import type { Junction } from '../../bio/spliceSites.ts';

/** The cut beside a site: exon in a box, intron in lower case, the scored base underlined. */
export function SpliceJunction({ kind, exon, intron }: Junction): ReactElement {
  const donor = kind === 'donor';
  const bases = intron.toLowerCase();
  const exonPart = (
    <span className="viz-exon">
      <code>
        {donor && exon.slice(0, -1)}
        <u>{exon.at(donor ? -1 : 0)}</u>
        {!donor && exon.slice(1)}
      </code>
      <small>exon</small>
    </span>
  );
  return (
    <>
      <div className="viz-junction">
        {donor && exonPart}
        <span className="viz-intron">
          <code>
            {!donor && bases.slice(0, -2)}
            <b>{donor ? bases.slice(0, 2) : bases.slice(-2)}</b>
            {donor && bases.slice(2)}
          </code>
          <small>intron</small>
        </span>
        {!donor && exonPart}
      </div>
      <p>
        {donor ? 'Donor, judged from the flanking GT' : 'Acceptor, judged from the flanking AG'}
      </p>
    </>
  );
}
