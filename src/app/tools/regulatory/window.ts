import type { WindowResult } from '../../../analysis/methods/fixedWindow.ts';
import { STRAND_NAMES } from '../../../analysis/tables/windows.ts';
import type { Options } from '../../../analysis/types.ts';
import { formatCount, formatRange } from '../../../bio/format.ts';
import type { Locus } from '../../../bio/record.ts';
import type { Range } from '../../../bio/sequence.ts';
import { describeRange } from '../../../viz/axis/coordinates.ts';
import type { ReadWindow } from '../../../viz/scan/drawScan.ts';
import type { WindowAnalysis } from './state.ts';

/** What the figures under a tool's first one need to know. */
export interface WindowView {
  analysis: WindowAnalysis;
  /** The options that change what the model gives, apart from where its window lies. */
  options: Options[WindowAnalysis];
  /** The result for the one window. */
  read: WindowResult;
  /** What the model gives, as the title of an axis. */
  valueTitle: string;
}

export function positionName(analysis: WindowAnalysis): string {
  return analysis === 'expression' ? 'Transcription start' : 'Window centre';
}

export function widthOf({ window, padding }: WindowResult): number {
  return window.end - window.start + padding.upstream + padding.downstream;
}

export function describeWindow({ window, strand, padding }: WindowResult, locus?: Locus): string {
  const padded = padding.upstream + padding.downstream;
  const note = padded > 0 ? `, padded with ${formatCount(padded)} N` : '';
  const onGenome = locus ? ` (${describeRange(window, locus)})` : '';
  return `bases ${formatRange(window)}${onGenome}, ${STRAND_NAMES[strand]} strand${note}`;
}

export function readWindowOf(
  analysis: WindowAnalysis,
  read: WindowResult,
  locus?: Locus,
): ReadWindow {
  const title = `Window: ${describeWindow(read, locus)}`;
  return {
    title,
    range: read.window,
    position: read.position,
    positionName: positionName(analysis),
  };
}

/** At most `span` bases of the window, round the position that placed it. */
export function regionAround({ window, position }: WindowResult, span: number): Range {
  const start = Math.max(
    Math.min(position - Math.floor(span / 2), window.end - span),
    window.start,
  );
  return { start, end: Math.min(start + span, window.end) };
}
