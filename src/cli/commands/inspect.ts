import { readSequences } from '../input.ts';
import type { Command } from './types.ts';

export const command: Command<never> = {
  summary: 'Show how a file is read, as one JSON object a record',
  operands: ['FILE'],
  flags: {},
  async run([path], _flags, terminal) {
    for (const { id, sequence, warnings } of await readSequences(path, terminal)) {
      for (const warning of warnings) terminal.warn(`${id}: ${warning}`);
      const row = { id, length: sequence.length, sequence, warnings };
      await terminal.write(`${JSON.stringify(row)}\n`);
    }
  },
};
