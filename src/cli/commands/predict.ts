import { analyse } from '../../analysis/analyse.ts';
import { AnalysisError, messageOf } from '../../analysis/errors.ts';
import type { ModelLibrary } from '../../analysis/library.ts';
import { createNodeLibrary } from '../../analysis/node.ts';
import { toPrediction } from '../../analysis/prediction.ts';
import type { Request, Result } from '../../analysis/types.ts';
import { ANALYSES } from '../../inference/models/catalogue.ts';
import { EngineCrash } from '../../inference/runtime/engine.ts';
import { oneOf, WEIGHTS_FLAG, weightsFolder } from '../arguments.ts';
import { readSequences } from '../input.ts';
import { DEFAULT_ANALYSES, planModels } from '../plan.ts';
import type { Terminal } from '../terminal.ts';
import { WINDOW_FLAGS, windowOptions, type WindowFlag } from '../windowFlags.ts';
import type { Command } from './types.ts';

const FORMATS = ['jsonl'];

/** An error that every later record would meet too. */
function isFatal(error: unknown): boolean {
  if (error instanceof AnalysisError) return error.failure.kind === 'model-file';
  return error instanceof EngineCrash;
}

/** An analysis that fails costs the record only that analysis. */
async function analyseAll(
  library: ModelLibrary,
  requests: Request[],
  label: string,
  terminal: Terminal,
): Promise<{ results: Result[]; errors: string[] }> {
  const results: Result[] = [];
  const errors: string[] = [];
  for (const request of requests) {
    const progress = (share: number): Promise<void> =>
      Promise.resolve(
        terminal.progress(`${label}: ${request.analysis} ${Math.floor(100 * share)}%`),
      );
    try {
      results.push(await analyse(library, request, { progress }));
    } catch (error) {
      if (isFatal(error)) throw error;
      errors.push(messageOf(error));
    }
  }
  return { results, errors };
}

export const command: Command<'analysis' | 'model' | 'weights' | 'strand' | 'format' | WindowFlag> =
  {
    summary: 'Run models on every record of a file',
    operands: ['FILE'],
    flags: {
      analysis: {
        value: 'A,B',
        list: true,
        help: `Any of ${ANALYSES.join(', ')} (default: ${DEFAULT_ANALYSES.join(',')})`,
      },
      model: {
        value: 'ID',
        list: true,
        help: "Replaces its analysis's default model; without --analysis, runs alone",
      },
      weights: WEIGHTS_FLAG,
      strand: {
        value: '+|-',
        help: 'The strand to read (default: +, or for expression the annotated one)',
      },
      format: { value: 'NAME', help: `One of ${FORMATS.join(', ')} (default: jsonl)` },
      ...WINDOW_FLAGS,
    },

    async run([path], flags, terminal) {
      const models = planModels(flags);
      const strand = flags.strand ? oneOf('strand', flags.strand, ['+', '-']) : undefined;
      const analyses = models.map(({ analysis }) => analysis);
      const options = { strand, ...windowOptions(flags, analyses) };
      oneOf('format', flags.format ?? 'jsonl', FORMATS);
      const library = createNodeLibrary(weightsFolder(flags.weights));

      const records = await readSequences(path, terminal);
      for (const [index, record] of records.entries()) {
        const requests = models.map(({ analysis, id }) => ({
          analysis,
          model: id,
          record,
          options,
        }));
        const label = `Record ${index + 1} of ${records.length}`;
        const { results, errors } = await analyseAll(library, requests, label, terminal);

        const prediction = toPrediction(record, results);
        for (const warning of prediction.warnings) terminal.warn(`${record.id}: ${warning}`);
        for (const error of errors) terminal.error(`${record.id}: ${error}`);
        prediction.warnings.push(...errors);
        if (results.length > 0) await terminal.write(`${JSON.stringify(prediction)}\n`);
      }
    },
  };
