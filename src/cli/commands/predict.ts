import { analyse } from '../../analysis/analyse.ts';
import { messageOf } from '../../analysis/errors.ts';
import type { ModelLibrary } from '../../analysis/library.ts';
import { toPrediction } from '../../analysis/prediction.ts';
import { endsRun, MAIN_ANALYSES, strandFor } from '../../analysis/request.ts';
import type { ModelIdentity, Request, Result } from '../../analysis/types.ts';
import { partOf } from '../../bio/region.ts';
import { ANALYSES } from '../../inference/models/catalogue.ts';
import type { Analysis } from '../../inference/models/types.ts';
import { oneOf, UsageError } from '../arguments.ts';
import { FOLD_FLAGS, foldSettings, planFold } from '../foldFlags.ts';
import { addHeads, HEAD_FLAG, headPaths, loadHeads } from '../heads.ts';
import { ANNOTATION_FLAG, LINES_FLAGS, readSequences } from '../input.ts';
import { LIBRARY_FLAGS, openLibrary } from '../library.ts';
import { checkOut, writeFiles } from '../output/files.ts';
import { analysesFor, checkFormats, FORMAT_NAMES, parseFormats } from '../output/formats.ts';
import { writeStream } from '../output/stream.ts';
import type { Item } from '../output/types.ts';
import { planModels } from '../plan.ts';
import { checkRegionFlag, REGION_FLAG, regionsOf } from '../region.ts';
import { progressOf, type Terminal } from '../terminal.ts';
import { WINDOW_FLAGS, windowOptions } from '../windowFlags.ts';
import type { Command, Flag } from './types.ts';

const FLAGS = {
  analysis: {
    value: 'A,B',
    list: true,
    help: `Any of ${ANALYSES.join(', ')} (default: ${MAIN_ANALYSES.join(',')})`,
  },
  model: {
    value: 'ID',
    list: true,
    help: "Replaces its analysis's default model; without --analysis, runs alone",
  },
  head: HEAD_FLAG,
  ...LIBRARY_FLAGS,
  annotation: ANNOTATION_FLAG,
  ...LINES_FLAGS,
  strand: {
    value: '+|-|annotated',
    help: 'The strand to read (default: the annotated one, else +)',
  },
  format: {
    value: 'NAME',
    list: true,
    help: `${FORMAT_NAMES.join(', ')} (default: jsonl); with --out, any number`,
  },
  out: { value: 'PATH', help: 'A .zip file or a new folder, in place of standard output' },
  region: REGION_FLAG,
  ...FOLD_FLAGS,
  ...WINDOW_FLAGS,
} satisfies Record<string, Flag>;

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
    const task = progressOf(terminal, `${label}, ${request.analysis}`);
    try {
      results.push(await analyse(library, request, task));
    } catch (error) {
      if (endsRun(error)) throw error;
      errors.push(messageOf(error));
    }
  }
  return { results, errors };
}

export const command: Command<keyof typeof FLAGS> = {
  summary: 'Run models on every record of a file',
  operands: ['FILE'],
  flags: FLAGS,

  async run([path], flags, terminal) {
    const formats = parseFormats(flags);
    const { paths, model } = headPaths(flags);
    if (paths.length > 0 && !formats.jsonl)
      throw new UsageError('A head is written as jsonl only.');
    const onlyHeads = paths.length > 0 && !model && !flags.analysis;
    const plan = planFold(
      { ...flags, model },
      onlyHeads ? [] : planModels({ ...flags, model }, analysesFor(formats)),
    );
    const analyses = plan.map(({ analysis }) => analysis);
    const choice = flags.strand
      ? oneOf('strand', flags.strand, ['+', '-', 'annotated'])
      : undefined;
    const options = windowOptions(flags, analyses);
    checkRegionFlag(flags.region);
    const positional = ['tss', 'centre', 'mutagenesis'].find((flag) => flag in flags);
    if (flags.region && positional)
      throw new UsageError(`Give --region or --${positional}, not both.`);
    for (const warning of checkFormats(formats, analyses)) terminal.warn(warning);
    if (flags.out) checkOut(flags.out);
    const library = openLibrary(flags, terminal);
    const heads = await loadHeads(paths, library, terminal);

    const records = await readSequences(path, terminal, flags);
    const regions = flags.region ? regionsOf(flags.region, records) : [];
    const folds = await foldSettings(flags, records, terminal);
    const format = formats.others.at(0);
    if (!flags.out && format?.batch === 'single' && records.length > 1) {
      throw new UsageError(
        `A ${format.id} file holds one record, and there are ${records.length}. Add --out with a folder or a .zip file.`,
      );
    }

    // For the headers of tables. A model's full version is known once it has run.
    const models: Partial<Record<Analysis, ModelIdentity>> = Object.fromEntries(
      plan.map(({ analysis, id, version }) => [analysis, { id, version }]),
    );
    async function* items(): AsyncGenerator<Item> {
      for (const [index, whole] of records.entries()) {
        const [region, fold] = [regions.at(index), folds[index]];
        if (typeof region === 'string' || typeof fold === 'string') {
          terminal.error(
            `${whole.id}: ${[region, fold].filter((each) => typeof each === 'string').join(' ')}`,
          );
          continue;
        }
        const record = {
          ...partOf(whole, region ?? null),
          warnings: [...whole.warnings, ...fold.warnings],
        };
        const strand = choice && strandFor(whole, choice);
        const requests = plan.map(({ analysis, id }) => ({
          analysis,
          model: id,
          record: whole,
          region,
          options: { ...options, ...fold.options, strand },
        }));
        const label = `Record ${index + 1} of ${records.length}`;
        const { results, errors } = await analyseAll(library, requests, label, terminal);
        for (const result of results) models[result.analysis] = result.model;

        const prediction = toPrediction(record, results);
        if (region) prediction.region = [region.start + 1, region.end];
        const { added, errors: headErrors } = await addHeads(prediction, heads);
        errors.push(...headErrors);
        for (const warning of prediction.warnings) terminal.warn(`${record.id}: ${warning}`);
        for (const error of errors) terminal.error(`${record.id}: ${error}`);
        prediction.warnings.push(...errors);
        yield {
          record: { ...record, warnings: prediction.warnings },
          results: Object.fromEntries(results.map((result) => [result.analysis, result])),
          strand: strandFor(whole, choice),
          line:
            formats.jsonl && results.length + added > 0 ? `${JSON.stringify(prediction)}\n` : '',
        };
      }
    }
    if (flags.out) await writeFiles(items(), flags.out, formats, models, terminal);
    else await writeStream(items(), format, models, terminal);
  },
};
