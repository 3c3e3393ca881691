import { describeProblem } from '../../formats/problem.ts';
import { streamVariants } from '../../formats/variants/stream.ts';
import { decimal, oneOf, UsageError } from '../arguments.ts';
import { isRegularFile, nameOf, streamInput } from '../input.ts';
import { openLibrary } from '../library.ts';
import { SCORING_FLAGS, scoringOptions, SPLICE_MODELS } from '../scoringFlags.ts';
import type { Terminal } from '../terminal.ts';
import { FORMATS, openOutput } from '../variants/output.ts';
import { openReference } from '../variants/reference.ts';
import { describeProgress, reporter } from '../variants/report.ts';
import { batchesOfShard, parseShard } from '../variants/shard.ts';
import type { Command, Flags } from './types.ts';

const FLAGS = {
  reference: {
    value: 'FASTA',
    help: 'A genome (FASTA, bgzip or 2bit), or a file of sequences (required)',
  },
  variants: { value: 'FILE', help: 'A VCF, a table or a list; - for standard input (required)' },
  ...SCORING_FLAGS,
  annotation: {
    value: 'FILE',
    help: 'Genes, as GFF3, GTF or BED, for outcomes, --mask and HGVS c.',
  },
  'genes-only': { value: '', help: 'Pass over variants that lie outside every gene' },
  'min-score': { value: 'N', help: 'Leave out variants whose gain and loss are both smaller' },
  shard: { value: 'K/N', help: 'Score the Kth of N parts; their outputs, joined, are the whole' },
  format: { value: 'NAME', help: `One of ${FORMATS.join(', ')} (default: jsonl)` },
};
type Name = keyof typeof FLAGS;

/** Where standard error is a log, progress is noted this often. */
const LOG_SECONDS = 60;

function required(flags: Flags<Name>, name: Name): string {
  const value = flags[name];
  if (value === undefined) throw new UsageError(`--${name} ${FLAGS[name].value} is missing.`);
  return value;
}

/** A first pass, for the time left. It also finds a damaged file before hours are spent on it. */
async function batchSizes(path: string, terminal: Terminal): Promise<number[] | undefined> {
  if (!(await isRegularFile(path))) return undefined;
  const sizes: number[] = [];
  const batches = streamVariants(streamInput(path, terminal, 'Counting'), nameOf(path));
  for await (const { rows } of batches) sizes.push(rows.length);
  return sizes;
}

function progressMeter(total: number | undefined, terminal: Terminal): (done: number) => void {
  const start = performance.now();
  let logged = 0;
  return (done) => {
    const seconds = (performance.now() - start) / 1000;
    const text = describeProgress(done, total, seconds);
    if (terminal.interactive) return terminal.progress(text);
    if (seconds < logged + LOG_SECONDS) return;
    logged = seconds;
    terminal.note(text);
  };
}

export const command: Command<Name> = {
  summary: 'Score what variants do to splicing',
  operands: [],
  flags: FLAGS,

  async run(_operands, flags, terminal) {
    const [path, referencePath] = [required(flags, 'variants'), required(flags, 'reference')];
    if ([path, referencePath, flags.annotation].filter((each) => each === '-').length > 1) {
      throw new UsageError('Only one file can come from standard input.');
    }
    const model = flags.model && oneOf('model', flags.model, SPLICE_MODELS);
    const format = oneOf('format', flags.format ?? 'jsonl', FORMATS);
    const minScore =
      flags['min-score'] === undefined ? undefined : decimal('min-score', flags['min-score'], 1);
    const options = { ...scoringOptions(flags), genesOnly: flags['genes-only'] !== undefined };
    const shard = flags.shard === undefined ? undefined : parseShard(flags.shard);
    const library = openLibrary(flags, terminal);

    const sizes = await batchSizes(path, terminal);
    if (shard && !sizes) throw new UsageError('--shard needs --variants to be a file on disk.');
    const own = shard && sizes ? batchesOfShard(shard, sizes.length) : { start: 0, end: Infinity };
    const total = sizes?.slice(own.start, own.end).reduce((sum, size) => sum + size, 0);
    const reference = await openReference(referencePath, flags.annotation, terminal);
    const needsExons = (['mask', 'genes-only'] as const).find((flag) => flags[flag] !== undefined);
    if (needsExons && !reference.annotated) {
      throw new UsageError(
        `--${needsExons} needs exons: give --annotation, or a GenBank reference.`,
      );
    }

    const { assembly, chromosomes } = reference;
    const output = openOutput(format, {
      minScore,
      masked: options.mask ?? false,
      assembly,
      chromosomes,
      header: own.start === 0,
    });
    const report = reporter(reference.records, minScore, terminal);
    const show = progressMeter(total, terminal);
    let [done, index] = [0, -1];
    for await (const batch of streamVariants(streamInput(path, terminal), nameOf(path))) {
      const { rows, vcf, warnings, problems } = batch;
      if (shard && format === 'vcf' && !vcf && problems.length === 0) {
        throw new UsageError('With --shard, --format vcf needs a VCF, whose order it keeps.');
      }
      if (++index < own.start) continue;
      if (index >= own.end) break;
      for (const warning of warnings) terminal.warn(warning);
      for (const problem of problems) terminal.error(describeProblem(problem));
      if (problems.length > 0) return;
      const progress = (fraction: number): Promise<void> =>
        Promise.resolve(show(done + fraction * rows.length));
      const results = await reference.score(
        library,
        { rows, model, options, tracks: false },
        { progress },
      );
      report.add(results);
      await terminal.write(output.add(results, vcf));
      show((done += rows.length));
    }
    await terminal.write(output.finish());
    report.finish();
    // Exit code 1 does not tell a failed row from a failed run, and a workflow must.
    if (shard) terminal.note(`Shard ${shard.number}/${shard.count} is finished.`);
  },
};
