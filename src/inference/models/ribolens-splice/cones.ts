import { N, oneHot, type Bases, type Range } from '../../../bio/sequence.ts';
import { stackingSession } from '../../runtime/stacking.ts';
import type { Runtime, Tensor } from '../../runtime/types.ts';
import { windowsOf } from '../../windows.ts';
import { activationsGraph, coneGraph, coneMargin, type Network } from './network.ts';
import type { Rows } from './rows.ts';

/** The most positions whose edits share one set of activations, which take about 3 kB a base. */
const TILE = 3000;
/** In a repeat, an indel is found some way from where it was announced. */
const SLACK = 32;

/** `inserted` in place of `range`. */
export interface Edit {
  range: Range;
  inserted: Bases;
}

/** The rows that an edit changes, at its own positions; nothing if it lies in no tile. */
export type ConeRunner = (edit: Edit) => Promise<Rows> | undefined;

/**
 * The ranges whose activations are worth keeping: where enough of the `expected` edits lie close
 * together to pay for them, or all of the region if the edits are not known.
 */
export function planTiles(region: Range, context: number, expected?: readonly Range[]): Range[] {
  const shifted = ({ start, end }: Range, by: number): Range => ({
    start: start + by - SLACK,
    end: end + by + SLACK,
  });
  if (!expected) {
    const windows = windowsOf(region.end - region.start, TILE);
    return windows.map(({ keep }) => shifted(keep, region.start));
  }
  const tiles: (Range & { edits: number })[] = [];
  for (const { start, end } of expected.toSorted((a, b) => a.start - b.start)) {
    const last = tiles.at(-1);
    if (last && end - last.start <= TILE && start - last.end <= 3 * context) {
      last.end = Math.max(last.end, end);
      last.edits++;
    } else {
      tiles.push({ start, end, edits: 1 });
    }
  }
  // A tile reads 4 contexts more than its length. So does a plain run, and a cone saves 3 of them.
  return tiles
    .filter(({ start, end, edits }) => edits * 3 * context > end - start + 4 * context)
    .map((tile) => shifted(tile, 0));
}

/** N stands for what lies beyond the sequence. */
function excerpt(bases: Bases, start: number, end: number): Bases {
  const part = new Uint8Array(end - start).fill(N);
  part.set(bases.subarray(Math.max(start, 0), Math.max(end, 0)), Math.max(-start, 0));
  return part;
}

const oneHotTensor = (bases: Bases): Tensor => ({
  data: oneHot(bases, 'first'),
  dims: [1, 4, bases.length],
});

/** The cone's `edges`, for an edit at `start` to `end` of the activations. */
function edgesOf(
  { trunk, channels }: Network,
  activations: Record<string, Tensor>,
  { start, end }: Range,
): Tensor {
  const width = trunk.reduce((sum, { reach }) => sum + 4 * reach, 0);
  const edges = new Float32Array(channels * width);
  let filled = 0;
  trunk.forEach(({ reach, spread }, index) => {
    const { data, dims } = activations[index];
    for (const first of [start - spread - 2 * reach, end + spread]) {
      for (let channel = 0; channel < channels; channel++) {
        const from = channel * dims[2] + first;
        edges.set(data.subarray(from, from + 2 * reach), channel * width + filled);
      }
      filled += 2 * reach;
    }
  });
  return { data: edges, dims: [1, channels, width] };
}

/** Opens runners that each keep one tile at a time, so edits should come in order of position. */
export function coneRunners(
  runtime: Runtime,
  network: Network,
): (bases: Bases, tiles: readonly Range[]) => ConeRunner {
  const { context, channels } = network;
  const activationsSession = runtime.session(() => activationsGraph(network));
  const runCone = stackingSession(runtime, () => Promise.resolve(coneGraph(network)));
  const margin = coneMargin(network);
  const sizeOf = ({ length }: Bases): { largestTensorBytes: number } => ({
    largestTensorBytes: 8 * channels * length,
  });

  return (bases, tiles) => {
    let kept: { tile: Range; activations: Promise<Record<string, Tensor>> } | undefined;

    async function run({ range, inserted }: Edit, tile: Range): Promise<Rows> {
      // The edges lie up to a context from the edit, and depend on as much again.
      const origin = tile.start - 2 * context;
      if (kept?.tile !== tile) {
        const read = excerpt(bases, origin, tile.end + 2 * context);
        const feeds = { sequence: oneHotTensor(read) };
        kept = { tile, activations: activationsSession.run(feeds, sizeOf(read)) };
      }
      const inTile = { start: range.start - origin, end: range.end - origin };
      const edges = edgesOf(network, await kept.activations, inTile);
      const edited = new Uint8Array(inserted.length + 2 * margin);
      edited.set(excerpt(bases, range.start - margin, range.start));
      edited.set(inserted, margin);
      edited.set(excerpt(bases, range.end, range.end + margin), margin + inserted.length);
      const { rows } = await runCone({ sequence: oneHotTensor(edited), edges }, sizeOf(edited));
      const [start, end] = [range.start - context, range.start + inserted.length + context];
      return { start, end, data: rows.data };
    }

    return (edit) => {
      const holds = ({ start, end }: Range): boolean =>
        start <= edit.range.start && edit.range.end <= end;
      const tile = kept && holds(kept.tile) ? kept.tile : tiles.find(holds);
      return tile && run(edit, tile);
    };
  };
}
