import { createNodeLibrary } from '../../analysis/node.ts';
import { scoreVariants } from '../../analysis/variants.ts';
import type { VariantOptions } from '../../analysis/variantSettings.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { shorten } from '../../bio/variant.ts';
import {
  DEFAULT_DISTANCE,
  isScored,
  MAX_DISTANCE,
  type VariantOutcome,
  type VariantResults,
} from '../../bio/variantEffect.ts';
import { describeProblem } from '../../formats/problem.ts';
import { readFiles } from '../../formats/read.ts';
import type { Problem } from '../../formats/types.ts';
import { readVariants } from '../../formats/variants/read.ts';
import type { VariantReading } from '../../formats/variants/types.ts';
import { writeVariantsCsv } from '../../analysis/tables/variants.ts';
import { variantJson } from '../../formats/variants/writeJson.ts';
import { writeVariantsVcf } from '../../formats/variants/writeVcf.ts';
import { defaultModel, modelsFor } from '../../inference/models/catalogue.ts';
import { windowsOf } from '../../inference/windows.ts';
import { oneOf, UsageError, WEIGHTS_FLAG, weightsFolder, wholeNumber } from '../arguments.ts';
import { readInput } from '../input.ts';
import type { Terminal } from '../terminal.ts';
import type { Command, Flags } from './types.ts';

const FORMATS = ['jsonl', 'csv', 'vcf'] as const;
const MODELS = modelsFor('splice').map(({ id }) => id);
/** JSON lines are written after this many variants, so that a long run shows its results as it goes. */
const BATCH = 500;

const FLAGS = {
  reference: { value: 'FASTA', help: 'The sequences that the variants lie on (required)' },
  variants: { value: 'FILE', help: 'A VCF, a table or a list; - for standard input (required)' },
  model: {
    value: 'ID',
    help: `One of ${MODELS.join(', ')} (default: ${defaultModel('splice').id})`,
  },
  weights: WEIGHTS_FLAG,
  strand: {
    value: '+|-',
    help: "The gene's strand on the reference (default: the annotated one, else +)",
  },
  distance: {
    value: 'N',
    help: `How far to each side to look for a change (default: ${DEFAULT_DISTANCE})`,
  },
  annotation: { value: 'FILE', help: 'Exons, as GFF3, GTF or BED, for --mask and HGVS c.' },
  mask: { value: '', help: 'Leave out gains at annotated splice sites, and losses elsewhere' },
  format: { value: 'NAME', help: `One of ${FORMATS.join(', ')} (default: jsonl)` },
};
type Name = keyof typeof FLAGS;

function required(flags: Flags<Name>, name: Name): string {
  const value = flags[name];
  if (value === undefined) throw new UsageError(`--${name} ${FLAGS[name].value} is missing.`);
  return value;
}

function optionsOf({ strand, distance, mask }: Flags<Name>): VariantOptions {
  return {
    ...(strand && { strand: oneOf('strand', strand, ['+', '-'] as const) }),
    ...(distance && { distance: wholeNumber('distance', distance, MAX_DISTANCE) }),
    mask: mask !== undefined,
  };
}

function report(reading: { problems: Problem[]; warnings: string[] }, terminal: Terminal): void {
  for (const warning of reading.warnings) terminal.warn(warning);
  for (const problem of reading.problems) terminal.error(describeProblem(problem));
}

async function readReference(paths: string[], terminal: Terminal): Promise<SequenceRecord[]> {
  const inputs = await Promise.all(paths.map((path) => readInput(path, terminal)));
  const reading = readFiles(
    inputs.map(({ name = 'The input', bytes }) => ({ name, content: bytes })),
  );
  report(reading, terminal);
  if (reading.records.length === 0) throw new Error('The reference has no sequence.');
  return reading.records;
}

async function readRows(path: string, terminal: Terminal): Promise<VariantReading> {
  const { bytes, name } = await readInput(path, terminal);
  const reading = readVariants(bytes, name);
  report(reading, terminal);
  return reading;
}

/** Reports each failed row, and each warning only the first time. */
function reporter(
  records: readonly SequenceRecord[],
  terminal: Terminal,
): (results: VariantResults) => void {
  const said = new Set<string>();
  const warn = (about: string, warning: string): void => {
    if (!said.has(warning)) terminal.warn(`${about}: ${warning}`);
    said.add(warning);
  };
  return ({ model, warnings, outcomes }) => {
    for (const warning of warnings) warn(model.id, warning);
    for (const outcome of outcomes) {
      const { text, line } = outcome.row;
      if (isScored(outcome)) {
        const record = records[outcome.record];
        for (const warning of record.warnings) warn(record.id, warning);
        for (const warning of outcome.warnings) warn(shorten(text), warning);
      } else {
        terminal.error(describeProblem({ line, message: `${shorten(text)}: ${outcome.error}` }));
      }
    }
  };
}

export const command: Command<Name> = {
  summary: 'Score what variants do to splicing',
  operands: [],
  flags: FLAGS,

  async run(_operands, flags, terminal) {
    const path = required(flags, 'variants');
    const paths = [required(flags, 'reference'), ...(flags.annotation ? [flags.annotation] : [])];
    if ([path, ...paths].filter((each) => each === '-').length > 1) {
      throw new UsageError('Only one file can come from standard input.');
    }
    const model = flags.model && oneOf('model', flags.model, MODELS);
    const format = oneOf('format', flags.format ?? 'jsonl', FORMATS);
    const options = optionsOf(flags);
    const library = createNodeLibrary(weightsFolder(flags.weights));

    const records = await readReference(paths, terminal);
    if (options.mask && !flags.annotation && !records.some((each) => each.transcripts?.length)) {
      throw new UsageError('--mask needs exons: give --annotation, or a GenBank reference.');
    }
    const { rows, vcf } = await readRows(path, terminal);

    const tell = reporter(records, terminal);
    const outcomes: VariantOutcome[] = [];
    for (const { keep } of windowsOf(rows.length, BATCH)) {
      const batch = rows.slice(keep.start, keep.end);
      const progress = (fraction: number): Promise<void> => {
        const percent = Math.floor((100 * (keep.start + fraction * batch.length)) / rows.length);
        return Promise.resolve(terminal.progress(`Scoring variants: ${percent}%`));
      };
      const request = { records, rows: batch, model, options, tracks: false };
      const results = await scoreVariants(library, request, { progress });
      tell(results);
      if (format === 'jsonl') {
        const lines = results.outcomes.map((each) => JSON.stringify(variantJson(each, results)));
        await terminal.write(`${lines.join('\n')}\n`);
        continue;
      }
      outcomes.push(...results.outcomes);
      if (keep.end < rows.length) continue;
      const all = { ...results, outcomes };
      await terminal.write(format === 'csv' ? writeVariantsCsv(all) : writeVariantsVcf(all, vcf));
    }
  },
};
