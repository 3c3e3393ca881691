import { AnalysisError, messageOf } from '../analysis/errors.ts';
import type { ModelIdentity } from '../analysis/types.ts';
import { defaultModel, modelsFor } from '../inference/models/catalogue.ts';
import type { ModelInfo } from '../inference/models/types.ts';
import { RuntimeCrash } from '../inference/runtime/executor.ts';
import type { Task } from '../inference/task.ts';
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

export function modelName({ id, version }: ModelIdentity): string {
  return `${id}@${version}`;
}

export function progressOf(terminal: Terminal, label: string): Task<unknown> {
  return {
    progress: (fraction) =>
      Promise.resolve(terminal.progress(`${label}: ${Math.floor(100 * fraction)}%`)),
  };
}

/** Writes a record's row, or reports why it has none. What every record would meet is thrown. */
export async function writeRow(
  terminal: Terminal,
  id: string,
  make: () => Promise<{ warnings: string[] }>,
): Promise<void> {
  const row = await make().catch((error: unknown) => {
    const lacksModel = error instanceof AnalysisError && error.failure.kind === 'model-file';
    if (lacksModel || error instanceof RuntimeCrash) throw error;
    terminal.error(`${id}: ${messageOf(error)}`);
  });
  if (!row) return;
  for (const warning of row.warnings) terminal.warn(`${id}: ${warning}`);
  await terminal.write(`${JSON.stringify(row)}\n`);
}
