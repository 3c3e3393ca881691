import { pseudoknotLevels } from '../dotBracket.ts';
import { partnersOf, type Pair } from '../pairs.ts';

/** The backbone between two neighbouring helices of a loop. */
export interface Gap {
  /** The paired bases at its two ends. */
  from: number;
  to: number;
  /** The length of the loop's circle that it takes at rest. */
  rest: number;
  /** What has been added to make room. */
  slack: number;
}

/**
 * A helix and the loop that it closes. The exterior loop is closed by the imaginary pair
 * (-1, length), so that it is drawn like any other.
 */
export interface Loop {
  /** The helix's outermost pair. */
  outer: Pair;
  stacked: number;
  parent?: Loop;
  depth: number;
  /** Child k lies between gaps k and k + 1. */
  children: Loop[];
  gaps: Gap[];
  /** An exterior loop with one helix may be a straight line, on which the helix stands. */
  flat?: boolean;
  /** The circle as last placed. */
  x: number;
  y: number;
  radius: number;
}

/** Distances are in backbone steps. */
export const PAIR_WIDTH = 1.6;
/** Discs of this radius do not touch. Marks have room for text about 0.8 high. */
export const BASE_RADIUS = 0.42;

export const stepsOf = ({ from, to }: Gap): number => to - from;

/** The pairs that can be drawn as rungs: one partner a base, stacked ones first, none crossing. */
export function nestedPairs(pairs: readonly Pair[], length: number): Set<Pair> {
  const keys = new Set(pairs.map(({ i, j }) => i * length + j));
  const neighbours = ({ i, j }: Pair): number =>
    Number(keys.has((i - 1) * length + j + 1)) + Number(keys.has((i + 1) * length + j - 1));
  const taken = new Uint8Array(length);
  const single = pairs
    .toSorted((a, b) => neighbours(b) - neighbours(a) || a.i - b.i || b.j - a.j)
    .filter(({ i, j }) => {
      if (taken[i] || taken[j]) return false;
      taken[i] = taken[j] = 1;
      return true;
    });
  const levels = pseudoknotLevels(single);
  return new Set(single.filter((_, k) => levels[k] === 0));
}

/**
 * Evens out a loop's gaps a little, which keeps stems straight through small bulges and
 * junctions near their symmetric shape. The bases of a shortened gap bow outwards.
 */
function balance({ gaps, parent }: Loop): void {
  if (gaps.length === 1) {
    // The circle must be at least as wide as the closing pair.
    gaps[0].rest = Math.max(gaps[0].rest, 1.65 * PAIR_WIDTH);
  } else if (parent) {
    const mean = gaps.reduce((sum, gap) => sum + gap.rest, 0) / gaps.length;
    const stretch = gaps.length === 2 ? 0.5 : 1.2;
    for (const gap of gaps) {
      // A long gap is most of its circle, and would swing into the helices if it bowed.
      const shortest = gap.rest > 12 ? gap.rest : gap.rest - Math.min(0.38 * gap.rest, 2.5);
      gap.rest = Math.min(Math.max(mean, shortest), gap.rest + stretch);
    }
  }
}

/** Every loop of a nested structure: the exterior first, and parents before their children. */
export function findLoops(pairs: readonly Pair[], length: number): Loop[] {
  const partners = partnersOf(pairs, length);
  const open = (outer: Pair, parent?: Loop): Loop => {
    const { i, j } = outer;
    let stacked = 1;
    while (parent && i + stacked < j - stacked && partners[i + stacked] === j - stacked) stacked++;
    const depth = parent ? parent.depth + 1 : 0;
    return { outer, stacked, parent, depth, children: [], gaps: [], x: 0, y: 0, radius: 0 };
  };

  const loops = [open({ i: -1, j: length })];
  for (const loop of loops) {
    const last = loop.outer.j - loop.stacked + 1;
    let from = loop.outer.i + loop.stacked - 1;
    for (let to = from + 1; to <= last; to++) {
      if (to < last && partners[to] < 0) continue;
      loop.gaps.push({ from, to, rest: to - from, slack: 0 });
      if (to === last) break;
      const child = open({ i: to, j: partners[to] }, loop);
      loop.children.push(child);
      loops.push(child);
      from = to = partners[to];
    }
    balance(loop);
  }
  return loops;
}
