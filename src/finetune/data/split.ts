import { count } from '../../formats/problem.ts';
import type { Config } from '../config.ts';
import { seededRandom, shuffled } from '../random.ts';
import { columnsOf, isBlank, type Row } from './cells.ts';

export const SUBSETS = ['train', 'validation', 'test'] as const;

export type Subset = (typeof SUBSETS)[number];

export interface Member {
  sequence: string;
  /** The file's choice, if it makes one. */
  side?: Subset;
  group?: string;
}

export function toSide(value: unknown): Subset | undefined {
  const text = typeof value === 'string' ? value.trim().toLowerCase() : '';
  if (/^train(ing)?$/.test(text)) return 'train';
  if (/^(val|valid|validation|dev|eval)$/.test(text)) return 'validation';
  return /^(test(ing)?|hold-?out)$/.test(text) ? 'test' : undefined;
}

/** Known by its cells, as its name varies. */
export function findSplitColumn(rows: readonly Row[]): string | undefined {
  return columnsOf(rows).find((column) => {
    const filled = rows.filter((row) => !isBlank(row[column]));
    return filled.filter((row) => toSide(row[column])).length > filled.length / 2;
  });
}

/** Sets of members that must stay together: those linked by a sequence or a group. */
function clustersOf(members: readonly Member[], indices: readonly number[]): number[][] {
  const parents = members.map((_, k) => k);
  const rootOf = (k: number): number => {
    while (parents[k] !== k) k = parents[k] = parents[parents[k]];
    return k;
  };
  for (const field of ['sequence', 'group'] as const) {
    const firsts = new Map<string, number>();
    for (const k of indices) {
      const key = members[k][field];
      if (key === undefined) continue;
      parents[rootOf(k)] = rootOf(firsts.get(key) ?? k);
      if (!firsts.has(key)) firsts.set(key, k);
    }
  }
  const clusters = new Map<number, number[]>();
  for (const k of indices) {
    const cluster = clusters.get(rootOf(k)) ?? [];
    cluster.push(k);
    clusters.set(rootOf(k), cluster);
  }
  return [...clusters.values()];
}

/** Drops all but a seeded draw of each side's sequences. */
function drawSample(
  members: readonly Member[],
  sides: (Subset | undefined)[],
  { sample = {}, seed }: Pick<Config, 'sample' | 'seed'>,
): void {
  for (const side of SUBSETS) {
    if (sample[side] === undefined) continue;
    const own = members.flatMap((_, k) => (sides[k] === side ? k : []));
    const sequences = new Set(own.map((k) => members[k].sequence));
    const drawn = new Set(shuffled(sequences, seededRandom(seed, side)).slice(0, sample[side]));
    for (const k of own) if (!drawn.has(members[k].sequence)) sides[k] = undefined;
  }
}

/**
 * Each member's side, or undefined if it is dropped. A held-out set that the file lacks is drawn
 * from its training rows.
 */
export function splitMembers(
  members: readonly Member[],
  { split, sample, seed }: Pick<Config, 'split' | 'sample' | 'seed'>,
): { sides: (Subset | undefined)[]; warnings: string[] } {
  const sides = members.map((member): Subset | undefined => member.side ?? 'train');
  const pool = members.flatMap((_, k) => (sides[k] === 'train' ? k : []));
  const clusters = shuffled(clustersOf(members, pool), seededRandom(seed, 'split'));
  for (const side of ['test', 'validation'] as const) {
    if (sides.includes(side)) continue;
    for (let taken = 0; taken < split[side] * pool.length && clusters.length > 1;) {
      const cluster = clusters.pop() ?? [];
      for (const k of cluster) sides[k] = side;
      taken += cluster.length;
    }
  }

  const warnings: string[] = [];
  const seen = new Set(members.filter((_, k) => sides[k] === 'train').map((m) => m.sequence));
  for (const side of ['validation', 'test'] as const) {
    const own = members.flatMap((_, k) => (sides[k] === side ? k : []));
    const shared = own.filter((k) => seen.has(members[k].sequence));
    for (const k of own) seen.add(members[k].sequence);
    if (shared.length === 0) continue;
    const others = side === 'test' ? 'training or validation' : 'training';
    const finding = `The ${side} set shares the sequence of ${count(shared.length, 'row')} with ${others}`;
    if (split.dropShared) for (const k of shared) sides[k] = undefined;
    warnings.push(
      split.dropShared
        ? `${finding}: left out of the ${side} set.`
        : `${finding}, which flatters its scores. Leave out shared sequences (split.dropShared).`,
    );
  }
  drawSample(members, sides, { sample, seed });
  return { sides, warnings };
}
