import { statSync } from 'node:fs';
import { messageOf } from '../analysis/errors.ts';
import { openHeads, predictionToJson, readHeads, type HeadAnalysis } from '../analysis/heads.ts';
import type { ModelLibrary } from '../analysis/library.ts';
import type { Prediction } from '../analysis/prediction.ts';
import { endsRun } from '../analysis/request.ts';
import { FormatError, quote } from '../formats/problem.ts';
import { decodeText } from '../formats/text.ts';
import { findModel } from '../inference/models/catalogue.ts';
import { listOf, UsageError } from './arguments.ts';
import type { Flag } from './commands/types.ts';
import { readInput } from './input.ts';
import type { Terminal } from './terminal.ts';

export const HEAD_FLAG: Flag = {
  value: 'FILE',
  list: true,
  help: 'A fine-tuned head; without --analysis, runs alone',
};

const isPath = (name: string): boolean =>
  !findModel(name) && (/[\\/]|\.json$/.test(name) || !!statSync(name, { throwIfNoEntry: false }));

/** The heads' files, from `--head` and `--model`, and what is left of `--model`. */
export function headPaths(flags: { head?: string; model?: string }): {
  paths: string[];
  model?: string;
} {
  const named = listOf(flags.model);
  return {
    paths: [...new Set([...listOf(flags.head), ...named.filter(isPath)])],
    model: named.filter((name) => !isPath(name)).join() || undefined,
  };
}

export async function loadHeads(
  paths: readonly string[],
  library: ModelLibrary,
  terminal: Terminal,
): Promise<HeadAnalysis[]> {
  const heads: HeadAnalysis[] = [];
  for (const path of paths) {
    const saved = await readInput(path, terminal)
      .then(({ bytes, name }) => readHeads(decodeText(bytes, name).text))
      .catch((cause: unknown) => {
        const prefix = cause instanceof FormatError ? `${path}: ` : '';
        throw new UsageError(prefix + messageOf(cause), { cause });
      });
    if (heads.some(({ name }) => name === saved.set.name)) {
      throw new UsageError(`Two heads are named ${quote(saved.set.name)}: run them one by one.`);
    }
    heads.push(await openHeads(library, saved));
  }
  return heads;
}

/** Adds the heads' results and warnings to a prediction. A head that fails costs only itself. */
export async function addHeads(
  prediction: Prediction,
  heads: readonly HeadAnalysis[],
): Promise<{ added: number; errors: string[] }> {
  const { sequence, length, warnings } = prediction;
  const fields: [string, object][] = [];
  const errors: string[] = [];
  for (const head of heads) {
    try {
      const { model, predictions, ...result } = await head.run(sequence);
      const tasks = predictions.map((each) => [each.task.name, predictionToJson(each, length)]);
      fields.push([
        head.name,
        { version: model.version, tasks: Object.fromEntries(tasks) as object },
      ]);
      warnings.push(...result.warnings.filter((warning) => !warnings.includes(warning)));
    } catch (error) {
      if (endsRun(error)) throw error;
      errors.push(messageOf(error));
    }
  }
  if (fields.length > 0) Object.assign(prediction, { heads: Object.fromEntries(fields) });
  return { added: fields.length, errors };
}
