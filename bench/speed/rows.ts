/** One side of a row: something that is timed in a process of its own. */
export interface Work {
  /** A script in this folder, or else the peers'. */
  program: 'library' | 'batch' | 'page' | 'genome' | 'peer';
  /** A key of its `WORKLOADS`. */
  name: string;
  /** The sequence's length; for a scan or variants the region's, and for a batch or a genome the count. */
  size: number;
  /** Untimed runs, at up to `WARM_UP_SIZE`. */
  warmUps: number;
  /** Timed runs, of which the median counts. */
  runs: number;
  /** On the earlier build that `--base` names. */
  base?: true;
  /** On onnxruntime-node. */
  native?: true;
  /** In place of all the threads. */
  threads?: number;
}

export interface Row {
  title: string;
  ours: Work;
  beside?: Work;
  target: { speedUp: number } | { growth: number; memoryGrowth?: number } | { peakBytes: number };
  /** It takes many minutes, so it runs only when it is named. */
  long?: true;
}

export const WARM_UP_SIZE = 5000;

const runBy =
  (program: Work['program']) =>
  (name: string, size: number, warmUps: number, runs: number): Work => ({
    program,
    name,
    size,
    warmUps,
    runs,
  });
const ours = runBy('library');
const batch = runBy('batch');
const page = runBy('page');
const genome = (variants: number): Work => runBy('genome')('variants', variants, 0, 1);
const peer = runBy('peer');

/** Both sides have one thread, so that the longer cannot hide its growth on more cores. */
function growth(title: string, name: string, size: number): Row {
  return {
    title: `${title}, ${(10 * size).toLocaleString('en')} nt beside ${size.toLocaleString('en')}`,
    ours: { ...ours(name, 10 * size, 1, 2), threads: 1 },
    beside: { ...ours(name, size, 2, 9), threads: 1 },
    target: { growth: 12 },
  };
}

const besideBase = (title: string, work: Work, speedUp: number): Row => ({
  title: `${title}, beside the base`,
  ours: work,
  beside: { ...work, base: true },
  target: { speedUp },
});

const native = (title: string, work: Work): Row => ({
  title: `${title}, onnxruntime-node beside WebAssembly`,
  ours: { ...work, native: true },
  beside: work,
  target: { speedUp: 1 },
});

const batchGrowth = (title: string, name: string): Row => ({
  title: `${title} in the page, 10,000 RNAs of 100 nt beside 1,000`,
  ours: batch(name, 10_000, 0, 1),
  beside: batch(name, 1000, 0, 1),
  target: { growth: 11, memoryGrowth: 1.1 },
});

export const ROWS: Record<string, Row> = {
  pangolin: {
    title: 'Pangolin, 1,000 nt, beside PyTorch',
    ours: ours('pangolin', 1000, 4, 5),
    beside: peer('pangolin', 1000, 1, 3),
    target: { speedUp: 3 },
  },
  scan: {
    title: 'Pangolin scan, a variant, beside PyTorch',
    ours: ours('pangolin-scan', 8, 1, 1),
    beside: peer('pangolin-variant', 101, 1, 2),
    target: { speedUp: 8 },
  },
  memory: {
    title: 'Pangolin, 100,000 nt',
    ours: ours('pangolin', 100_000, 0, 1),
    target: { peakBytes: 1e9 },
  },
  structure: {
    title: 'Bundled structure, 200 nt, beside SPOT-RNA',
    ours: ours('structure', 200, 10, 9),
    beside: peer('spotrna', 200, 1, 2),
    target: { speedUp: 20 },
  },
  pairs: {
    title: 'Pair probabilities, 500 nt, beside ViennaRNA',
    ours: ours('fold', 500, 3, 7),
    beside: peer('vienna', 500, 3, 7),
    target: { speedUp: 1 },
  },
  splice: {
    title: 'Bundled splicing, 30,000 nt, beside Pangolin in PyTorch',
    ours: ours('splice', 30_000, 20, 7),
    beside: peer('pangolin', 30_000, 1, 1),
    target: { speedUp: 10 },
  },

  'pairs-base': besideBase('Pair probabilities, 600 nt', ours('fold', 600, 3, 7), 4),
  'long-fold': besideBase('Banded folding, 30,000 nt', ours('fold', 30_000, 1, 1), 4),
  variants: besideBase('A variant, one every 30 nt', ours('variants-30', 3000, 1, 2), 3),
  'variants-sparse': besideBase('A variant, one a kb', ours('variants-1000', 30_000, 3, 2), 3),
  'variant-alone': besideBase('A variant on its own', ours('variants-1000', 1, 8, 9), 1),
  'first-visit': besideBase('First visit to four figures', page('visit', 76, 0, 5), 2),
  'first-arcs': besideBase('First visit to arcs, at 20 Mbit/s', page('slow-visit', 76, 0, 2), 2),
  edit: besideBase('An edit to all tracks redrawn, 200 nt', page('edit', 200, 4, 11), 2),
  'fold-threads': {
    title: 'Banded folding, 30,000 nt, all threads beside one',
    ours: ours('fold', 30_000, 1, 3),
    beside: { ...ours('fold', 30_000, 1, 3), threads: 1 },
    target: { speedUp: 1.5 },
  },

  'native-splice': native('Bundled splicing, 30,000 nt', ours('splice', 30_000, 20, 7)),
  'native-structure': native('Bundled structure, 200 nt', ours('structure', 200, 10, 9)),
  'native-reactivity': native('Reactivity, 200 nt', ours('reactivity', 200, 20, 19)),
  'native-pangolin': native('Pangolin, 1,000 nt', ours('pangolin', 1000, 4, 5)),

  'splice-growth': growth('Bundled splicing', 'splice', 100_000),
  'reactivity-growth': growth('Reactivity', 'reactivity', 3000),
  'fold-growth': growth('Banded folding', 'fold', 3000),
  batch: batchGrowth('Folding', 'fold'),
  genome: {
    title: '2,000 variants on a 3 Gb FASTA and a 1.5 GB GTF',
    ours: genome(2000),
    target: { peakBytes: 1.5e9 },
    long: true,
  },
  'genome-growth': {
    title: 'The same, 20,000 variants beside 2,000',
    ours: genome(20_000),
    beside: genome(2000),
    target: { growth: 11, memoryGrowth: 1.1 },
    long: true,
  },
  'batch-all': { ...batchGrowth('All three analyses', 'all'), long: true },
};
