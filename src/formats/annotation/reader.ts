import type { PlacedTranscript } from '../../bio/record.ts';
import { linesOf, type Line } from '../text.ts';

/** Takes a file line by line, so that a whole genome's need never be in memory. */
export interface AnnotationReader {
  add(line: Line): void;
  finish(): PlacedTranscript[];
}

export function readAll(reader: AnnotationReader, text: string): PlacedTranscript[] {
  for (const line of linesOf(text)) reader.add(line);
  return reader.finish();
}
