import { tickStep } from 'd3';
import { formatCount } from '../../bio/format.ts';
import { fromGenome, toGenome } from '../../bio/locus.ts';
import type { Locus } from '../../bio/record.ts';
import type { Range } from '../../bio/sequence.ts';
import { textWidth } from '../draw/painter.ts';
import { spanOf } from './range.ts';

export interface Tick {
  position: number;
  label: string;
}

/** The 1-based number that people read: on the genome if there is a locus. */
export function coordinateOf(position: number, locus?: Locus): number {
  return (locus ? toGenome(locus, position) : position) + 1;
}

export function positionOf(coordinate: number, locus?: Locus): number {
  return locus ? fromGenome(locus, coordinate - 1) : coordinate - 1;
}

/** Such as "G12", with the genome coordinate beside it if there is one. */
export function describeBase(sequence: string, position: number, locus?: Locus): string {
  const base = sequence.charAt(position) + formatCount(position + 1);
  return locus ? `${base} (${locus.chrom}:${formatCount(coordinateOf(position, locus))})` : base;
}

export function describeRange({ start, end }: Range, locus?: Locus): string {
  const ends = [start, end - 1].map((position) => formatCount(coordinateOf(position, locus)));
  return (locus ? `${locus.chrom}:` : '') + ends.join('–');
}

export function axisTitle(locus?: Locus, name = 'Position'): string {
  if (!locus) return `${name} (nt)`;
  const strand = `${locus.strand === '+' ? 'plus' : 'minus'} strand`;
  return `${name} on ${locus.chrom} (${[locus.assembly, strand].filter(Boolean).join(', ')})`;
}

/** Round coordinates, from left to right, as many as have room for their labels. */
export function positionTicks(range: Range, pixels: number, locus?: Locus): Tick[] {
  const ends = [coordinateOf(range.start, locus), coordinateOf(range.end - 1, locus)];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const room = textWidth(formatCount(high)) + 12;
  const basesPerLabel = (room * spanOf(range)) / pixels;
  // `tickStep` rounds down by a factor of up to 1.6.
  const step = Math.max(tickStep(0, Math.max(1.6 * basesPerLabel, spanOf(range) / 10), 1), 1);
  const coordinates: number[] = [];
  for (let at = Math.ceil(low / step) * step; at <= high; at += step) coordinates.push(at);
  if (coordinates.length === 0 || (low === 1 && coordinates[0] - low >= basesPerLabel)) {
    coordinates.unshift(low);
  }
  return coordinates
    .map((at) => ({ position: positionOf(at, locus), label: formatCount(at) }))
    .sort((a, b) => a.position - b.position);
}
