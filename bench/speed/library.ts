// Times one workload through a build's library, which is the pipeline of the page and the command.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Ribolens from '../../src/index.ts';
import { seededSequence } from '../../test/sequences.ts';
import { readOrder, writeReport } from './order.ts';

/** Gives the number of items, such as variants, by which its time is divided. */
type Workload = (sequence: string) => Promise<number>;

/** More than any splice model reads to either side. */
const FLANK = 6000;
const FLANKS = [1, 2].map((seed) => seededSequence(FLANK, seed));

const order = await readOrder();
const { analyse, isScored, openModels, readVariants, scanRegion, scoreVariants } = (await import(
  pathToFileURL(join(order.dist, 'lib/index.mjs')).href
)) as typeof Ribolens;
const models = openModels(order.weights);

const recordOf = (sequence: string): Ribolens.SequenceRecord => ({
  id: 'bench',
  sequence,
  warnings: [],
});

function analysing(request: Omit<Ribolens.Request, 'record'>): Workload {
  return async (sequence) => {
    await analyse(models, { ...request, record: recordOf(sequence) });
    return 1;
  };
}

/** The region lies inside a gene, and the run of the reference is part of the time. */
const scanning: Workload = async (sequence) => {
  const region = { start: FLANK, end: FLANK + sequence.length };
  await scanRegion(models, { record: recordOf(FLANKS.join(sequence)), region, model: 'pangolin' });
  return 3 * sequence.length;
};

/** REF and ALT at `index`. Of each ten variants, one is an insertion and one a deletion. */
function allelesAt(sequence: string, index: number, count: number): [string, string] {
  const base = sequence[index];
  if (count % 10 === 4) return [base, `${base}GT`];
  if (count % 10 === 9) return [sequence.slice(index, index + 4), base];
  return [base, base === 'A' ? 'G' : 'A'];
}

/** A VCF with a variant every `gap` bases, from its text to its scores. */
function scoring(gap: number): Workload {
  return async (middle) => {
    const sequence = FLANKS.join(middle);
    const lines = Array.from({ length: Math.ceil(middle.length / gap) }, (_, count) => {
      const index = FLANK + count * gap;
      return ['bench', index + 1, '.', ...allelesAt(sequence, index, count), '.', '.', '.'];
    });
    const header = ['#CHROM', 'POS', 'ID', 'REF', 'ALT', 'QUAL', 'FILTER', 'INFO'];
    const vcf = [['##fileformat=VCFv4.2'], header, ...lines].map((line) => line.join('\t'));
    const { outcomes } = await scoreVariants(models, {
      records: [recordOf(sequence)],
      rows: readVariants(vcf.join('\n')).rows,
      options: { distance: 50 },
    });
    if (outcomes.filter(isScored).length !== lines.length) throw new Error('A variant failed.');
    return lines.length;
  };
}

const WORKLOADS: Record<string, Workload> = {
  pangolin: analysing({ analysis: 'splice', model: 'pangolin', options: { usage: false } }),
  'pangolin-scan': scanning,
  splice: analysing({ analysis: 'splice', model: 'ribolens-splice' }),
  'variants-30': scoring(30),
  'variants-1000': scoring(1000),
  structure: analysing({ analysis: 'structure', model: 'ribolens-structure' }),
  fold: analysing({ analysis: 'structure', model: 'ribolens-fold' }),
  reactivity: analysing({ analysis: 'reactivity', model: 'ribolens-reactivity' }),
};

function now(): number {
  if (!order.cpuTime) return performance.now() / 1e3;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const workload = WORKLOADS[order.name];
for (const sequence of order.warmUps) await workload(sequence);
const seconds: number[] = [];
for (const sequence of order.runs) {
  const start = now();
  const items = await workload(sequence);
  seconds.push((now() - start) / items);
}

// Early builds have WebAssembly alone, and do not name it.
const backend = (models as Partial<typeof models>).backend?.description ?? 'wasm (onnxruntime-web)';
writeReport({
  seconds,
  peakBytes: 1024 * process.resourceUsage().maxRSS,
  engine: `Backend: ${backend}; adapter: none (CPU); Node ${process.versions.node}`,
});
