/** One side of a row: something that is timed in a process of its own. */
export interface Work {
  /** A key of `WORKLOADS`, in ours.ts or in the peers' script. */
  name: string;
  peer?: true;
  /** The sequence's length, or for a scan the region's. */
  size: number;
  /** Untimed runs, at up to `WARM_UP_SIZE`. */
  warmUps: number;
  /** Timed runs, of which the median counts. */
  runs: number;
}

export interface Row {
  title: string;
  ours: Work;
  /** The peer, or ours at a tenth of the length. */
  beside?: Work;
  target: { speedUp: number } | { growth: number } | { peakBytes: number };
}

export const WARM_UP_SIZE = 5000;

const ours = (name: string, size: number, warmUps: number, runs: number): Work => ({
  name,
  size,
  warmUps,
  runs,
});
const peer = (...work: Parameters<typeof ours>): Work => ({ ...ours(...work), peer: true });

/** A shared machine's speed drifts over seconds, so each side is timed for longer than that. */
function growth(title: string, name: string, size: number): Row {
  return {
    title: `${title}, ${(10 * size).toLocaleString('en')} nt beside ${size.toLocaleString('en')}`,
    ours: ours(name, 10 * size, 1, 3),
    beside: ours(name, size, 2, 15),
    target: { growth: 12 },
  };
}

export const ROWS: Record<string, Row> = {
  pangolin: {
    title: 'Pangolin, 1,000 nt, beside PyTorch',
    ours: ours('pangolin', 1000, 4, 5),
    beside: peer('pangolin', 1000, 1, 3),
    target: { speedUp: 2 },
  },
  scan: {
    title: 'Pangolin scan, a variant, beside PyTorch',
    ours: ours('pangolin-scan', 8, 1, 1),
    beside: peer('pangolin-variant', 101, 1, 2),
    target: { speedUp: 5 },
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
  'splice-growth': growth('Bundled splicing', 'splice', 100_000),
  'reactivity-growth': growth('Reactivity', 'reactivity', 3000),
  'fold-growth': growth('Banded folding', 'fold', 3000),
};
