import { useCallback, useMemo, type ReactElement } from 'react';
import { capitalise } from '../../bio/format.ts';
import { junctionsAt, SITE_THRESHOLD } from '../../bio/spliceSites.ts';
import { TISSUES } from '../../bio/tracks.ts';
import type { View } from '../axis/view.ts';
import { Frame } from '../frame/Frame.tsx';
import { Readings } from '../frame/Tooltip.tsx';
import { TranscriptReadings } from '../tracks/TranscriptReadings.tsx';
import { readingsAt } from '../tracks/difference.ts';
import { packLanes } from '../tracks/transcripts.ts';
import type { Cursor, SpliceTracksProps } from '../types.ts';
import { SpliceJunction } from './SpliceJunction.tsx';
import { envelopeOf } from './overlay.ts';
import { drawSplice, peakNear, tissueTracksOf } from './splice.ts';

export function SpliceTracks({ overlay, ...props }: SpliceTracksProps): ReactElement {
  const { sequence, range, splice, quantity, strand, floor, transcripts, comparison } = props;
  const labels = comparison?.labels;
  const tracks = useMemo(
    () => tissueTracksOf({ splice, quantity, comparison }, sequence.length),
    [splice, quantity, comparison, sequence.length],
  );
  const lanes = useMemo(
    () => (transcripts?.length ? packLanes(transcripts) : undefined),
    [transcripts],
  );
  const envelope = useMemo(() => (overlay ? envelopeOf(tracks) : undefined), [overlay, tracks]);
  const draw = useCallback(
    (view: View) => drawSplice(view, tracks, { quantity, strand, floor, lanes, labels, envelope }),
    [tracks, quantity, strand, floor, lanes, labels, envelope],
  );

  const snap = ({ position }: Cursor, reach: number): Cursor => ({
    position: peakNear(tracks, position, {
      start: Math.max(position - reach, range.start),
      end: Math.min(position + reach + 1, range.end),
    }),
  });

  /** The junction in whichever sequence has a site here: a gained one exists only in the second. */
  function describeSite(position: number): ReactElement | null {
    const candidates = [{ data: splice, bases: sequence, at: position }];
    if (comparison) {
      const at = comparison.alignment?.indexOf(position) ?? position;
      candidates.push({ data: comparison.data, bases: comparison.sequence ?? sequence, at });
    }
    const site = candidates.find(({ data, at }) =>
      TISSUES.some((tissue) => data.score[tissue][at] >= SITE_THRESHOLD),
    );
    if (!site) return null;
    const junctions = junctionsAt(site.bases, site.at, strand);
    return (
      <>
        {labels && <p>In {labels[candidates.indexOf(site)]}:</p>}
        {junctions.map((junction) => (
          <SpliceJunction key={junction.kind} {...junction} />
        ))}
        {junctions.length === 0 && <p>No flanking GT or AG to tell donor from acceptor</p>}
        {junctions.length > 0 && strand === '-' && <p>Written 5′ to 3′ on the reverse strand</p>}
      </>
    );
  }

  const describe = ({ position }: Cursor): ReactElement => (
    <>
      <Readings
        columns={labels ? [...labels, 'Change'] : [capitalise(quantity)]}
        rows={tracks.map((one) => ({
          label: capitalise(one.tissue),
          values: readingsAt(position, one, 'pending'),
        }))}
      />
      {describeSite(position)}
      {transcripts && lanes && <TranscriptReadings transcripts={transcripts} position={position} />}
    </>
  );
  return (
    <Frame
      {...props}
      name={`Splice site ${quantity}`}
      draw={draw}
      describe={describe}
      order={2}
      snap={snap}
    />
  );
}
