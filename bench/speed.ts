// Our speed beside the peers': npm run bench [-- ROW... --smoke]. See docs/development/speed.md.
import { existsSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { referencePath } from '../test/reference.ts';
import { measure, type Measured, type Setup } from './speed/measure.ts';
import { ROWS, type Row, type Work } from './speed/rows.ts';

const megabytes = ({ peakBytes }: Measured): string => `${Math.round(peakBytes / 1e6)} MB`;
const duration = ({ seconds }: Measured): string =>
  seconds < 1 ? `${(1000 * seconds).toPrecision(3)} ms` : `${seconds.toPrecision(3)} s`;

function whySkipped({ name, peer }: Work, { python, weights }: Setup): string | undefined {
  if (peer) return python ? undefined : 'RIBOLENS_PYTHON is not set';
  const lacksWeights = name.startsWith('pangolin') && !existsSync(join(weights, 'pangolin'));
  return lacksWeights ? `no Pangolin in ${weights}` : undefined;
}

function evaluation({ target }: Row, ours: Measured, other?: Measured): [string, string, boolean?] {
  if ('peakBytes' in target) {
    return [
      megabytes(ours),
      `under ${target.peakBytes / 1e9} GB`,
      ours.peakBytes < target.peakBytes,
    ];
  }
  if ('speedUp' in target) {
    const goal = `at least ${target.speedUp}`;
    if (!other) return ['', goal];
    const ratio = other.seconds / ours.seconds;
    return [`${ratio.toFixed(2)} times as fast`, goal, ratio >= target.speedUp];
  }
  const ratio = ours.seconds / (other?.seconds ?? NaN);
  return [`${ratio.toFixed(2)} times the time`, `at most ${target.growth}`, ratio <= target.growth];
}

async function runRow(row: Row, setup: Setup, used: Set<string>): Promise<string[]> {
  const skipped = whySkipped(row.ours, setup);
  if (skipped) return [row.title, `skipped: ${skipped}`];
  const peerSkipped = row.beside && whySkipped(row.beside, setup);
  const ours = await measure(row.ours, setup);
  const other = row.beside && !peerSkipped ? await measure(row.beside, setup) : undefined;
  used.add(ours.engine).add((other ?? ours).engine);
  const [result, target, met] = evaluation(row, ours, other);
  const judged = met === undefined || setup.smoke ? '' : met ? 'met' : 'MISSED';
  return [
    row.title,
    `${duration(ours)}, ${megabytes(ours)}`,
    other
      ? `${duration(other)}, ${megabytes(other)}`
      : peerSkipped
        ? `skipped: ${peerSkipped}`
        : '',
    result,
    target,
    judged,
  ];
}

function markdown(header: string[], rows: string[][]): string {
  const widths = header.map((name, k) =>
    Math.max(name.length, ...rows.map((r) => r[k]?.length ?? 0)),
  );
  return [header, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${widths.map((width, k) => (row[k] ?? '').padEnd(width)).join(' | ')} |`)
    .join('\n');
}

const { values, positionals } = parseArgs({
  options: { smoke: { type: 'boolean', default: false }, weights: { type: 'string' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) {
  console.error(`There is no row "${unknown}". Choose from: ${Object.keys(ROWS).join(', ')}`);
  process.exit(2);
}
const setup: Setup = {
  python: process.env.RIBOLENS_PYTHON,
  weights: values.weights ?? referencePath('weights'),
  threads: Number(process.env.RIBOLENS_THREADS ?? Math.min(availableParallelism(), 8)),
  smoke: values.smoke,
};

const [load] = loadavg();
const used = new Set<string>();
const lines: string[][] = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(ROWS)) {
  console.error(`Measuring ${name}`);
  try {
    lines.push([name, ...(await runRow(ROWS[name], setup, used))]);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    lines.push([name, ROWS[name].title, 'failed']);
    process.exitCode = 1;
  }
}

if (setup.smoke) console.log('A smoke test at tiny sizes: these figures mean nothing.\n');
console.log(markdown(['Row', 'Work', 'Ours', 'Beside', 'Result', 'Target', ''], lines));
console.log(`\n${cpus()[0].model.trim()}, ${setup.threads} of ${availableParallelism()} cores`);
console.log(`Load average at the start: ${load.toFixed(2)}`);
console.log([...used].join('\n'));
