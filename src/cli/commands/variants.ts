import { variantTable } from '../../analysis/tables/variants.ts';
import { scoreVariants } from '../../analysis/variants.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { shorten } from '../../bio/variant.ts';
import { isScored, type VariantOutcome, type VariantResults } from '../../bio/variantEffect.ts';
import { toCsv } from '../../formats/csv.ts';
import { describeProblem } from '../../formats/problem.ts';
import { readFiles } from '../../formats/read.ts';
import type { Problem } from '../../formats/types.ts';
import { readVariants } from '../../formats/variants/read.ts';
import type { VariantReading } from '../../formats/variants/types.ts';
import { variantJson } from '../../formats/variants/writeJson.ts';
import { writeVariantsVcf } from '../../formats/variants/writeVcf.ts';
import { windowsOf } from '../../inference/windows.ts';
import { oneOf, UsageError } from '../arguments.ts';
import { readInput } from '../input.ts';
import { openLibrary } from '../library.ts';
import { SCORING_FLAGS, scoringOptions, SPLICE_MODELS } from '../scoringFlags.ts';
import type { Terminal } from '../terminal.ts';
import type { Command, Flags } from './types.ts';

const FORMATS = ['jsonl', 'csv', 'vcf'] as const;
/** JSON lines are written after this many variants, so that a long run shows its results as it goes. */
const BATCH = 500;

const FLAGS = {
  reference: { value: 'FASTA', help: 'The sequences that the variants lie on (required)' },
  variants: { value: 'FILE', help: 'A VCF, a table or a list; - for standard input (required)' },
  ...SCORING_FLAGS,
  annotation: { value: 'FILE', help: 'Exons, as GFF3, GTF or BED, for --mask and HGVS c.' },
  format: { value: 'NAME', help: `One of ${FORMATS.join(', ')} (default: jsonl)` },
};
type Name = keyof typeof FLAGS;

function required(flags: Flags<Name>, name: Name): string {
  const value = flags[name];
  if (value === undefined) throw new UsageError(`--${name} ${FLAGS[name].value} is missing.`);
  return value;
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
    const model = flags.model && oneOf('model', flags.model, SPLICE_MODELS);
    const format = oneOf('format', flags.format ?? 'jsonl', FORMATS);
    const options = scoringOptions(flags);
    const library = openLibrary(flags, terminal);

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
      await terminal.write(
        format === 'csv' ? toCsv(variantTable(all)) : writeVariantsVcf(all, vcf),
      );
    }
  },
};
