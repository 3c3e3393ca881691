// Times one of our workloads, through the pipeline that the page and the command use.
import { json } from 'node:stream/consumers';
import { dependencies } from '../../package.json';
import { analyse } from '../../src/analysis/analyse.ts';
import { createNodeLibrary } from '../../src/analysis/node.ts';
import { scanRegion } from '../../src/analysis/scan.ts';
import type { Request } from '../../src/analysis/types.ts';
import type { SequenceRecord } from '../../src/bio/record.ts';
import { seededSequence } from '../../test/sequences.ts';
import type { Order, Report } from './measure.ts';

/** Gives the number of items, such as variants, by which its time is divided. */
type Workload = (sequence: string) => Promise<number>;

const FLANK = 6000;

const order = (await json(process.stdin)) as Order;
const library = createNodeLibrary(order.weights);

const recordOf = (sequence: string): SequenceRecord => ({ id: 'bench', sequence, warnings: [] });

function analysing(request: Omit<Request, 'record'>): Workload {
  return async (sequence) => {
    await analyse(library, { ...request, record: recordOf(sequence) });
    return 1;
  };
}

/** The region lies inside a gene, and the run of the reference is part of the time. */
const scanning: Workload = async (sequence) => {
  const record = recordOf(seededSequence(FLANK, 1) + sequence + seededSequence(FLANK, 2));
  const region = { start: FLANK, end: FLANK + sequence.length };
  await scanRegion(library, { record, region, model: 'pangolin' });
  return 3 * sequence.length;
};

const WORKLOADS: Record<string, Workload> = {
  pangolin: analysing({ analysis: 'splice', model: 'pangolin', options: { usage: false } }),
  'pangolin-scan': scanning,
  splice: analysing({ analysis: 'splice', model: 'ribolens-splice' }),
  structure: analysing({ analysis: 'structure', model: 'ribolens-structure' }),
  fold: analysing({ analysis: 'structure', model: 'ribolens-fold' }),
  reactivity: analysing({ analysis: 'reactivity', model: 'ribolens-reactivity' }),
};

const workload = WORKLOADS[order.name];
for (const sequence of order.warmUps) await workload(sequence);
const seconds: number[] = [];
for (const sequence of order.runs) {
  const start = performance.now();
  const items = await workload(sequence);
  seconds.push((performance.now() - start) / 1000 / items);
}

const report: Report = {
  seconds,
  peakBytes: 1024 * process.resourceUsage().maxRSS,
  engine:
    `Backend: ${library.runtime.backend}; adapter: none (CPU); ` +
    `onnxruntime-web ${dependencies['onnxruntime-web']}, Node ${process.versions.node}`,
};
console.log(JSON.stringify(report));
