// Times `ribolens variants` on a whole genome that has no index, from its start to its exit.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { genomeFiles } from './genomeFiles.ts';
import { readOrder, writeReport } from './order.ts';

/** Runs in the command's process, and writes what that used to descriptor 3. */
const REPORT_USAGE = `data:text/javascript,
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;
/** A smoke test asks for fewer variants than this, and gets a small genome too. */
const FULL_FROM = 1000;

const { size, dist, cpuTime } = await readOrder();
const files = await genomeFiles({ repeats: size < FULL_FROM ? 1 : 125, variants: size });
const flags = Object.entries(files).map(([name, path]) => `--${name}=${path}`);

const start = performance.now();
const { status, output } = spawnSync(
  process.execPath,
  ['--import', REPORT_USAGE, join(dist, 'cli/ribolens.mjs'), 'variants', '--format=csv', ...flags],
  { stdio: ['ignore', 'pipe', 'inherit', 'pipe'], encoding: 'utf8', maxBuffer: 1e9 },
);
const wall = (performance.now() - start) / 1e3;
const scored = output[1]?.match(/GENE\d.*\n/g)?.length;
if (status !== 0 || scored !== size) throw new Error(`${scored} of ${size} variants were scored.`);

const usage = JSON.parse(output[3] ?? '') as NodeJS.ResourceUsage;
writeReport({
  seconds: [cpuTime ? (usage.userCPUTime + usage.systemCPUTime) / 1e6 : wall],
  peakBytes: 1024 * usage.maxRSS,
  engine: `The command, on Node ${process.versions.node}`,
});
