// How often the 2D layout is free of overlaps, and its CPU time: npx tsx bench/layout.ts [SET]
import { layOut } from '../src/bio/layout/layout.ts';
import { countOverlaps } from '../src/bio/layout/overlaps.ts';
import { stackedRuns } from '../src/bio/layout/pseudoknots.ts';
import { referenceRows } from '../test/reference.ts';

interface Row {
  sequence: string;
  pairs: [number, number][];
}

const BANDS = [
  [1, 100],
  [101, 200],
  [201, 400],
  [401, Infinity],
];

const quantile = (values: number[], fraction: number): number =>
  Number(values.toSorted((a, b) => a - b)[Math.round(fraction * (values.length - 1))].toFixed(2));

const set = process.argv[2] ?? 'VL0';
const results = referenceRows<Row>(`data/structure/${set}.jsonl.gz`).map((row) => {
  const { length } = row.sequence;
  const pairs = row.pairs.map(([i, j]) => ({ i, j }));
  const start = process.cpuUsage();
  const layout = layOut(pairs, length);
  const { user, system } = process.cpuUsage(start);
  const time = (user + system) / 1000;
  const { x, y } = layout;
  const steps = x.subarray(1).map((_, k) => Math.hypot(x[k + 1] - x[k], y[k + 1] - y[k]));
  const free = countOverlaps({ x, y, rungs: [...layout.rungs, ...layout.knots] }) === 0;
  const apart = stackedRuns(layout.links).some((stem) => stem.length > 1);
  const knotted = apart || layout.knots.length > 0;
  return { length, time, free, knotted, apart, longestStep: Math.max(...steps) };
});

console.table(
  BANDS.flatMap(([shortest, longest]) => {
    const band = results.filter(({ length }) => length >= shortest && length <= longest);
    if (band.length === 0) return [];
    const times = band.map(({ time }) => time);
    const steps = band.map(({ longestStep }) => longestStep);
    return {
      nt: `${shortest} to ${Math.max(...band.map(({ length }) => length))}`,
      structures: band.length,
      'free of overlaps': band.filter(({ free }) => free).length,
      'with a crossing stem': band.filter(({ knotted }) => knotted).length,
      'all as helices': band.filter(({ knotted, apart }) => knotted && !apart).length,
      'median ms': quantile(times, 0.5),
      'slowest ms': quantile(times, 1),
      'longest link, median': quantile(steps, 0.5),
      'longest link, worst': quantile(steps, 1),
    };
  }),
);
