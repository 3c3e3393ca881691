import { useMemo, type ReactElement } from 'react';
import type { View } from './axis/view.ts';
import { Frame } from './frame/Frame.tsx';
import { stackPanels } from './tracks/panels.ts';
import { TranscriptReadings } from './tracks/TranscriptReadings.tsx';
import { packLanes, transcriptLegend, transcriptPanel } from './tracks/transcripts.ts';
import type { AnnotationTrackProps } from './types.ts';

export function AnnotationTrack(props: AnnotationTrackProps): ReactElement {
  const { transcripts } = props;
  const draw = useMemo(() => {
    const lanes = packLanes(transcripts);
    return (view: View) =>
      stackPanels(view, [transcriptPanel(view, lanes)], '', transcriptLegend(view, lanes));
  }, [transcripts]);
  return (
    <Frame
      {...props}
      name="Transcripts"
      draw={draw}
      describe={({ position }) => (
        <TranscriptReadings transcripts={transcripts} position={position} />
      )}
    />
  );
}
