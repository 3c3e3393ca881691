import type { Ref } from 'react';
import type { Structure } from '../bio/pairs.ts';
import type { Locus, Transcript } from '../bio/record.ts';
import type { Range, Strand } from '../bio/sequence.ts';
import type { Probe, Reactivity, Splice, SpliceQuantity } from '../bio/tracks.ts';
import type { Drawing } from './draw/drawing.ts';

/** The base under the pointer. The contact map also names the other base of its cell. */
export interface Cursor {
  position: number;
  partner?: number;
}

/** What the figures of one record share. Positions are whole, 0-based and half-open. */
export interface AxisProps {
  sequence: string;
  /** Labels the axis with genome coordinates. */
  locus?: Locus;
  range: Range;
  onRangeChange: (range: Range) => void;
  cursor: Cursor | null;
  onCursorChange: (cursor: Cursor | null) => void;
  selection: Range | null;
  onSelectionChange: (selection: Range | null) => void;
  /** A click on a base, or Enter at the cursor. */
  onPick?: (position: number) => void;
}

export interface Caption {
  title: string;
  /** The line under the title: the model's name and version. */
  model?: string;
}

/** Exports the visible range, in the light theme and at one width whatever the screen's. */
export interface FigureHandle {
  toSvg: (caption: Caption) => string;
  toPng: (caption: Caption) => Promise<Blob>;
  /** With a height, as a part of a stack. */
  draw: (width: number, height?: number) => Drawing;
}

export interface FigureProps extends AxisProps {
  ref?: Ref<FigureHandle>;
}

/** A second data set. Differences are the second minus the first. */
export interface Comparison<Data> {
  data: Data;
  /** The names of the first and the second data set, such as "Original" and "G12A". */
  labels: readonly [string, string];
  /** The second sequence, where it differs from the first. */
  sequence?: string;
  /** For each base of the second sequence, its position in the first, or -1 if it has none. */
  alignment?: Int32Array;
}

export interface ReactivityProfileProps extends FigureProps {
  /** A panel for each probe given. NaN is drawn as no data. */
  reactivity: Partial<Reactivity>;
  probes?: readonly Probe[];
  /** Also draws DMS at G and U, which it hardly reads. */
  showAllDms?: boolean;
  /** The values are measurements, which are not confined to 0 to 1. */
  measured?: boolean;
  comparison?: Comparison<Partial<Reactivity>>;
}

export interface StructureFigureProps extends FigureProps {
  structure: Structure;
  comparison?: Comparison<Structure>;
}

export interface SpliceTracksProps extends FigureProps {
  /** In the order of the sequence as given, on either strand. NaN is drawn as pending. */
  splice: Splice;
  quantity: SpliceQuantity;
  /** The strand of `sequence` that the model read. */
  strand: Strand;
  /** The score that the model gives where there is no site. */
  floor?: number;
  /** Drawn above the tissues, and exported with them. */
  transcripts?: readonly Transcript[];
  /** One panel for all tissues, in place of one each. */
  overlay?: boolean;
  comparison?: Comparison<Splice>;
}

export interface OverviewProps extends Pick<
  AxisProps,
  'sequence' | 'locus' | 'range' | 'onRangeChange' | 'selection'
> {
  /** A value from 0 to 1 at each base, drawn as a landmark where there are no exons, and a word for it. */
  signal?: { values: Float32Array; label: string };
  transcripts?: readonly Transcript[];
}
