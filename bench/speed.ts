// Our speed beside the peers' and an earlier build's. See docs/development/speed.md.
import { existsSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { isNativeInstalled } from '../src/inference/runtime/native.ts';
import { threadCount } from '../src/inference/runtime/threadCount.ts';
import { referencePath } from '../test/reference.ts';
import { measure, type Measured, type Setup } from './speed/measure.ts';
import { ROWS, type Row, type Work } from './speed/rows.ts';

const megabytes = ({ peakBytes }: Measured): string => `${Math.round(peakBytes / 1e6)} MB`;
const duration = ({ seconds }: Measured): string =>
  seconds < 1 ? `${(1000 * seconds).toPrecision(3)} ms` : `${seconds.toPrecision(3)} s`;

const cost = (side: Measured): string =>
  Number.isNaN(side.peakBytes) ? duration(side) : `${duration(side)}, ${megabytes(side)}`;

function whySkipped({ program, name, base, native }: Work, setup: Setup): string | undefined {
  const { python, weights, baseDist } = setup;
  if (program === 'peer') return python ? undefined : 'RIBOLENS_PYTHON is not set';
  if (base && !baseDist) return '--base is not given';
  if (native && !isNativeInstalled()) return 'onnxruntime-node is not installed';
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
  const [result, goal] = [`${ratio.toFixed(2)} times the time`, `at most ${target.growth}`];
  if (!target.memoryGrowth) return [result, goal, ratio <= target.growth];
  const memory = ours.peakBytes / (other?.peakBytes ?? NaN);
  return [
    `${result}, ${memory.toFixed(2)} the memory`,
    `${goal} and ${target.memoryGrowth}`,
    ratio <= target.growth && memory <= target.memoryGrowth,
  ];
}

async function runRow(row: Row, setup: Setup, used: Set<string>): Promise<string[]> {
  const skipped = whySkipped(row.ours, setup);
  if (skipped) return [row.title, `skipped: ${skipped}`];
  const otherSkipped = row.beside && whySkipped(row.beside, setup);
  const sides = row.beside && !otherSkipped ? [row.ours, row.beside] : [row.ours];
  const [ours, other] = (await measure(sides, setup)) as [Measured, Measured?];
  used.add(ours.engine).add((other ?? ours).engine);
  const [result, target, met] = evaluation(row, ours, other);
  const judged = met === undefined || setup.smoke ? '' : met ? 'met' : 'MISSED';
  return [
    row.title,
    cost(ours),
    other ? cost(other) : otherSkipped ? `skipped: ${otherSkipped}` : '',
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
  options: {
    base: { type: 'string' },
    weights: { type: 'string' },
    rounds: { type: 'string', default: '1' },
    'cpu-time': { type: 'boolean', default: false },
    smoke: { type: 'boolean', default: false },
  },
  allowPositionals: true,
});

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) refuse(`There is no row "${unknown}". Choose from: ${Object.keys(ROWS).join(', ')}`);
if (!/^[1-9]\d*$/.test(values.rounds)) refuse('--rounds takes a whole number above 0.');
const baseDist = values.base && resolve(values.base, 'dist');
if (baseDist && !existsSync(baseDist)) refuse(`There is no build in ${values.base}.`);
const setup: Setup = {
  python: process.env.RIBOLENS_PYTHON,
  weights: values.weights ?? referencePath('weights'),
  dist: resolve(import.meta.dirname, '../dist'),
  baseDist,
  threads: threadCount(),
  rounds: Number(values.rounds),
  cpuTime: values['cpu-time'],
  smoke: values.smoke,
};

const [load] = loadavg();
const used = new Set<string>();
const lines: string[][] = [];
const usual = Object.keys(ROWS).filter((name) => !ROWS[name].long);
for (const name of positionals.length > 0 ? positionals : usual) {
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
console.log(`Times are by ${setup.cpuTime ? 'processor time' : 'the wall clock'}`);
console.log(`Load average at the start: ${load.toFixed(2)}`);
console.log([...used].join('\n'));
