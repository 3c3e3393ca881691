import { messageOf } from '../analysis/errors.ts';
import { endsRun } from '../analysis/request.ts';
import { defaultModel, modelsFor } from '../inference/models/catalogue.ts';
import type { ModelInfo } from '../inference/models/types.ts';
import { oneOf } from './arguments.ts';
import type { Flag } from './commands/types.ts';
import type { Terminal } from './terminal.ts';

const MODELS = modelsFor('embedding');
const IDS = MODELS.map(({ id }) => id);

export const EMBEDDING_MODEL_FLAG: Flag = {
  value: 'ID',
  help: `One of ${IDS.join(', ')} (default: ${defaultModel('embedding').id})`,
};

export function embeddingModel(id = defaultModel('embedding').id): ModelInfo<'embedding'> {
  return MODELS[IDS.indexOf(oneOf('model', id, IDS))];
}

/** Writes a record's row, or reports why it has none. What every record would meet is thrown. */
export async function writeRow(
  terminal: Terminal,
  id: string,
  make: () => Promise<{ warnings: string[] }>,
): Promise<void> {
  const row = await make().catch((error: unknown) => {
    if (endsRun(error)) throw error;
    terminal.error(`${id}: ${messageOf(error)}`);
  });
  if (!row) return;
  for (const warning of row.warnings) terminal.warn(`${id}: ${warning}`);
  await terminal.write(`${JSON.stringify(row)}\n`);
}
