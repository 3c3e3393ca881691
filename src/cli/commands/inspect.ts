import type { Transcript } from '../../bio/record.ts';
import { ANNOTATION_FLAG, LINES_FLAGS, readSequences } from '../input.ts';
import type { Command } from './types.ts';

/** With 1-based, inclusive ranges. */
function transcriptToJson({ exons, cds, ...names }: Transcript): object {
  return {
    ...names,
    exons: exons.map(({ start, end }) => [start + 1, end]),
    cds: cds && [cds.start + 1, cds.end],
  };
}

export const command: Command<'annotation' | 'separate-lines'> = {
  summary: 'Show how a file is read, as one JSON object a record',
  operands: ['FILE'],
  flags: { annotation: ANNOTATION_FLAG, ...LINES_FLAGS },
  async run([path], flags, terminal) {
    for (const record of await readSequences(path, terminal, flags)) {
      const { id, sequence, warnings, transcripts = [] } = record;
      for (const warning of warnings) terminal.warn(`${id}: ${warning}`);
      const row = {
        id,
        length: sequence.length,
        sequence,
        warnings,
        ...(flags.annotation && { transcripts: transcripts.map(transcriptToJson) }),
      };
      await terminal.write(`${JSON.stringify(row)}\n`);
    }
  },
};
