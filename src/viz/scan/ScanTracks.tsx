import { useCallback, useMemo, type ReactElement } from 'react';
import type { Transcript } from '../../bio/record.ts';
import type { View } from '../axis/view.ts';
import { formatValue } from '../format.ts';
import { Frame } from '../frame/Frame.tsx';
import { Readings } from '../frame/Tooltip.tsx';
import { TranscriptReadings } from '../tracks/TranscriptReadings.tsx';
import { packLanes } from '../tracks/transcripts.ts';
import type { Cursor, FigureProps } from '../types.ts';
import {
  drawScan,
  sampleNear,
  scanTicks,
  STRAND_NAMES,
  STRANDS,
  type ReadWindow,
  type Samples,
  type ScanTrack,
} from './drawScan.ts';

export interface ScanTracksProps extends FigureProps {
  /** What the figure shows, for screen readers. */
  name: string;
  window: ReadWindow;
  transcripts?: readonly Transcript[];
  /** Without it, the figure only shows where the window lies. */
  scan?: { tracks: readonly ScanTrack[]; step: number; valueTitle: string };
  /** What a click does, for the tooltip. */
  pickHint?: string;
}

/** A model's window on the record, and what the model gives as it slides along both strands. */
export function ScanTracks(props: ScanTracksProps): ReactElement {
  const { window, transcripts, scan, pickHint } = props;
  const lanes = useMemo(
    () => (transcripts?.length ? packLanes(transcripts) : undefined),
    [transcripts],
  );
  const ticks = useMemo(() => scanTicks(scan?.tracks ?? []), [scan]);
  const draw = useCallback(
    (view: View) => {
      const { tracks = [], valueTitle = '' } = scan ?? {};
      return drawScan(view, tracks, { ticks, valueTitle, window, lanes });
    },
    [scan, ticks, window, lanes],
  );

  function reading(samples: Samples, position: number, step: number): string {
    const index = sampleNear(samples, position, step / 2);
    return index === undefined ? '–' : formatValue(samples.values[index], 'pending');
  }

  const describe = ({ position }: Cursor): ReactElement => (
    <>
      {scan && (
        <Readings
          columns={STRANDS.map((strand) => STRAND_NAMES[strand])}
          rows={scan.tracks.map(({ title, strands }) => ({
            label: title,
            values: STRANDS.map((strand) => reading(strands[strand], position, scan.step)),
          }))}
        />
      )}
      {scan && scan.step > 1 && <p>Of the nearest window</p>}
      {transcripts && lanes && <TranscriptReadings transcripts={transcripts} position={position} />}
      {pickHint && <p>{pickHint}</p>}
    </>
  );
  return <Frame {...props} draw={draw} describe={describe} />;
}
