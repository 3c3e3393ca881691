import type { ReactElement } from 'react';
import type { Transcript } from '../../bio/record.ts';
import { featureAt, transcriptName } from './transcripts.ts';

const MAX_ROWS = 4;

interface Props {
  transcripts: readonly Transcript[];
  position: number;
}

export function TranscriptReadings({ transcripts, position }: Props): ReactElement {
  const lines = transcripts.flatMap((transcript) => {
    const feature = featureAt(transcript, position);
    return feature ? [`${transcriptName(transcript)}: ${feature}`] : [];
  });
  return (
    <>
      {lines.length === 0 && <p>In no transcript</p>}
      {lines.slice(0, MAX_ROWS).map((line, k) => (
        <p key={k}>{line}</p>
      ))}
      {lines.length > MAX_ROWS && <p>and {lines.length - MAX_ROWS} more</p>}
    </>
  );
}
