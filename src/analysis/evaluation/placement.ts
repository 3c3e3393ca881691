import {
  decode,
  encode,
  N,
  reverseComplement,
  type Bases,
  type Range,
} from '../../bio/sequence.ts';
import { count, quote } from '../../formats/problem.ts';
import type { EvaluationCase } from './types.ts';

/** A measurement that does not belong to a sequence. The message names the difference. */
export class Mismatch extends Error {
  override readonly name = 'Mismatch';
}

export interface Placement {
  /** Added to a position of the measurement, it gives the record's. */
  offset: number;
  /** The part of the record that the measurement covers. */
  covered: Range;
  /** The record's positions at which the measured sequence has another base. */
  substituted: number[];
  warnings: string[];
}

const SEED = 12;
/** A seed that occurs more often says nothing of where it lies. */
const MAX_REPEATS = 8;
const MAX_SUBSTITUTED = 0.05;
/** This many differences within `GAP_SPAN` bases look like the shift after a gap. */
const GAP_DIFFERENCES = 4;
const GAP_SPAN = 10;
const MOST_NAMED = 5;

/** The same for every spelling of a sequence. */
export const spellingOf = (sequence: string): string => sequence.replaceAll('U', 'T');

const overlapOf = (length: number, measured: number, offset: number): Range => ({
  start: Math.max(offset, 0),
  end: Math.min(offset + measured, length),
});

const spanOf = ({ start, end }: Range): string => `${start + 1} to ${end}`;

function differences(bases: Bases, measured: Bases, offset: number): number[] {
  const { start, end } = overlapOf(bases.length, measured.length, offset);
  const found: number[] = [];
  for (let at = start; at < end; at++) {
    const [ours, theirs] = [bases[at], measured[at - offset]];
    if (ours !== theirs && ours !== N && theirs !== N) found.push(at);
  }
  return found;
}

/** The offsets that the most seeds agree on: several if a sequence repeats, none if none is shared. */
function bestOffsets(sequence: string, measured: string): number[] {
  const size = Math.min(SEED, sequence.length, measured.length);
  const seeds = new Map<string, number[]>();
  for (let k = 0; k + size <= measured.length; k++) {
    const seed = measured.slice(k, k + size);
    const offsets = seeds.get(seed) ?? [];
    if (offsets.length <= MAX_REPEATS) seeds.set(seed, [...offsets, k]);
  }
  const votes = new Map<number, number>();
  let most = 0;
  for (let at = 0; at + size <= sequence.length; at++) {
    const offsets = seeds.get(sequence.slice(at, at + size)) ?? [];
    for (const k of offsets.length > MAX_REPEATS ? [] : offsets) {
      const total = (votes.get(at - k) ?? 0) + 1;
      votes.set(at - k, total);
      most = Math.max(most, total);
    }
  }
  return [...votes].flatMap(([offset, total]) => (total === most ? offset : []));
}

function findOffset(id: string, sequence: string, measured: string): number {
  const [ours, theirs] = [spellingOf(sequence), spellingOf(measured)];
  if (ours === theirs) return 0;
  const reversed = decode(reverseComplement(encode(theirs)));
  if (!ours.includes(theirs) && (ours.includes(reversed) || reversed.includes(ours))) {
    throw new Mismatch(`The measured sequence matches the reverse complement of ${id}.`);
  }
  const offsets = bestOffsets(ours, theirs);
  if (offsets.length === 1) return offsets[0];
  if (ours.length === theirs.length) return 0;
  throw new Mismatch(
    offsets.length === 0
      ? `The measured sequence (${theirs.length} nt) has no stretch in common with ${id} (${ours.length} nt).`
      : `The measured sequence fits ${id} equally at the offsets ${offsets.slice(0, MOST_NAMED).join(', ')}. Give the offset.`,
  );
}

function placeBySequence({ record, offset: given }: EvaluationCase, measured: string): Placement {
  const { sequence } = record;
  const id = quote(record.id);
  const offset = given ?? findOffset(id, sequence, measured);
  const covered = overlapOf(sequence.length, measured.length, offset);
  const overlap = Math.max(covered.end - covered.start, 0);
  const needed = given === undefined ? Math.min(sequence.length, measured.length) / 2 : 1;
  if (overlap < needed) {
    throw new Mismatch(`The measured sequence overlaps ${id} by only ${count(overlap, 'base')}.`);
  }

  const substituted = differences(encode(sequence), encode(measured), offset);
  const named = substituted
    .slice(0, MOST_NAMED)
    .map((at) => `${sequence[at]}${at + 1}${measured[at - offset]}`);
  const listed = `${named.join(', ')}${substituted.length > MOST_NAMED ? ' and more' : ''}`;
  const difference = `The measured sequence differs from ${id} at ${count(substituted.length, 'base')} of ${overlap} (${listed}).`;
  const crowded = substituted.some((at, k) => substituted[k + GAP_DIFFERENCES - 1] - at < GAP_SPAN);
  if (crowded || substituted.length > Math.max(MAX_SUBSTITUTED * overlap, 1)) {
    throw new Mismatch(`${difference} It is another RNA, or has an insertion or a deletion.`);
  }
  return { offset, covered, substituted, warnings: substituted.length > 0 ? [difference] : [] };
}

/** With no bases to go by, a measurement that does not fit is placed only by a given offset. */
function placeByPosition(
  { record, measurement, offset }: EvaluationCase,
  length: number,
): Placement {
  const bases = record.sequence.length;
  const fits =
    measurement.kind === 'reactivity' && !measurement.unnumbered
      ? measurement.values.subarray(bases).every(Number.isNaN)
      : length === bases;
  const covered = overlapOf(bases, length, offset ?? 0);
  if (offset === undefined && !fits) {
    throw new Mismatch(
      `The measurement has ${count(length, 'position')} and no sequence, but ${quote(record.id)} has ${count(bases, 'base')}. If they belong together, give the offset.`,
    );
  }
  if (covered.start >= covered.end) {
    throw new Mismatch(
      `At the offset ${offset}, the measurement lies outside ${quote(record.id)}.`,
    );
  }
  const warnings = ['The file has no sequence, so it was matched by position alone.'];
  return { offset: offset ?? 0, covered, substituted: [], warnings };
}

function lengthOf({ measurement }: EvaluationCase): number {
  if (measurement.kind === 'exons') return measurement.sequence.length;
  return measurement.kind === 'structure' ? measurement.length : measurement.values.length;
}

/** Where a measurement lies on its record. Throws a `Mismatch`. */
export function placeMeasurement(testCase: EvaluationCase): Placement {
  const { sequence } = testCase.measurement;
  const length = lengthOf(testCase);
  const placement = sequence
    ? placeBySequence(testCase, sequence)
    : placeByPosition(testCase, length);
  const { offset, covered, warnings } = placement;
  if (offset !== 0 || length !== testCase.record.sequence.length) {
    const own = { start: covered.start - offset, end: covered.end - offset };
    warnings.push(
      `Bases ${spanOf(own)} of the ${length} in the file lie at ${spanOf(covered)} of the record. The rest is not scored.`,
    );
  }
  return placement;
}
