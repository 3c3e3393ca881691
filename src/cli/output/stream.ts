import type { ExportFormat } from '../../analysis/export/formats.ts';
import { createWriter } from '../../analysis/export/write.ts';
import type { Models } from '../../formats/export/values.ts';
import { FormatError } from '../../formats/problem.ts';
import type { Terminal } from '../terminal.ts';
import type { Items } from './types.ts';

/** Writes each record to standard output as soon as it is done; without a format, as JSON Lines. */
export async function writeStream(
  items: Items,
  format: ExportFormat | undefined,
  models: Models,
  terminal: Terminal,
): Promise<void> {
  const write = format && createWriter(format, models);
  for await (const item of items) {
    try {
      for (const chunk of write ? write(item) : [item.line]) await terminal.write(chunk);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      terminal.error(`${item.record.id}: ${error.message}`);
    }
  }
}
