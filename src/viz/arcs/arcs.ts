import { range as sequenceOf } from 'd3';
import type { Pair, ScoredPair } from '../../bio/pairs.ts';
import {
  AXIS_HEIGHT,
  BASE_ROW,
  changesLegend,
  paintBaseRow,
  paintNewBases,
  paintPositionAxis,
  showsBases,
} from '../axis/paintAxes.ts';
import { clamp, contains, spanOf } from '../axis/range.ts';
import { positionScale, trackBox, type View } from '../axis/view.ts';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import {
  traceDot,
  traceLine,
  truncate,
  type Box,
  type Painter,
  type Pen,
  type ShapeStyle,
} from '../draw/painter.ts';
import {
  calledPair,
  unplacedNotes,
  type CalledPair,
  type Pairing,
  type Pairings,
} from '../pairings.ts';
import type { Theme } from '../theme.ts';

/** Pairs that were not called are drawn from this probability up. */
const ALTERNATIVE_FLOOR = 0.1;
/** With fewer pixels than this to a base, only the called pairs are drawn, and thinned. */
const CROWDED_PITCH = 0.25;
const PSEUDOKNOT_DASH = [7, 3];
const NON_CANONICAL_DASH = [2, 2];
/** Where the control points of a Bézier quarter ellipse lie. */
const KAPPA = 0.5523;

/** Half an ellipse from `left` to `right`. A positive `rise` is above `base`. */
interface Arc {
  left: number;
  right: number;
  base: number;
  rise: number;
}

export interface ArcLayout {
  plot: Box;
  /** The top of the row of bases between the two sides, if any arc hangs below. */
  axis?: number;
  /** The arc of a pair in the first (0) or second (1) structure. */
  arcOf: (pair: Pair & { pseudoknot?: boolean }, structure: number) => Arc;
}

export function alternativesOf(pairing: Pairing): ScoredPair[] {
  const { i, j, p } = pairing.probabilities;
  const pairs: ScoredPair[] = [];
  for (let k = 0; k < p.length; k++) {
    if (p[k] < ALTERNATIVE_FLOOR || calledPair(pairing, i[k], j[k])) continue;
    pairs.push({ i: i[k], j: j[k], p: p[k] });
  }
  return pairs;
}

function inView({ range }: View, { i, j }: Pair): boolean {
  return contains(range, i) || contains(range, j);
}

/** The span of the longest pair in view. Longer arcs leave the track, rather than flatten the rest. */
function longestIn(view: View, pairs: readonly Pair[]): number {
  let longest = 0;
  for (const pair of pairs) if (inView(view, pair)) longest = Math.max(longest, pair.j - pair.i);
  return Math.min(longest, spanOf(view.range));
}

/** In a stack the ruler has the bases, so the axis has only those that the second sequence changes. */
function lettersOnAxis(view: View, plot: Box): boolean {
  return showsBases(view, plot.width) && (view.height === undefined || Boolean(view.changes?.size));
}

/** Under the axis hang the stems that cross others, or in a comparison the second structure. */
export function layOutArcs(
  view: View,
  [first, second]: Pairings,
  alternatives: readonly ScoredPair[],
): ArcLayout {
  const crossing = first.pairs.filter(({ pseudoknot }) => pseudoknot);
  const twoSided = second !== undefined || crossing.length > 0;
  const alone = Math.round(clamp(view.width * (twoSided ? 0.34 : 0.25), twoSided ? 220 : 110, 420));
  const plot =
    view.height === undefined
      ? trackBox(view.width, 10, alone)
      : trackBox(view.width, 0, view.height);
  const x = positionScale(view.range, plot.x, plot.width);
  const nested = first.pairs.filter(({ pseudoknot }) => !pseudoknot);
  const both = second && longestIn(view, [...first.pairs, ...second.pairs]);
  const longest = [
    both ?? (longestIn(view, nested) || longestIn(view, alternatives)),
    both ?? longestIn(view, crossing),
  ].map((span) => Math.max(span, 1));
  const gap = !twoSided ? 0 : lettersOnAxis(view, plot) ? BASE_ROW : 2;
  // The share under the axis ignores the zoom, so that the axis stays put.
  const share = second ? 0.5 : clamp(crossing.length / first.pairs.length, 0.22, 0.5);
  const below = twoSided ? Math.round((plot.height - gap) * share) : 0;
  const heights = [plot.height - gap - below, below];
  const bases = [plot.y + heights[0], plot.y + heights[0] + gap];
  return {
    plot,
    axis: twoSided ? bases[0] : undefined,
    arcOf({ i, j, pseudoknot }, structure) {
      const side = second ? structure : Number(pseudoknot ?? false);
      // A power of a half or more keeps nested arcs from crossing.
      const rise = (heights[side] - 5) * ((j - i) / longest[side]) ** 0.75;
      return { left: x(i + 0.5), right: x(j + 0.5), base: bases[side], rise: side ? -rise : rise };
    },
  };
}

export function traceArc(pen: Pen, { left, right, base, rise }: Arc): void {
  const [middle, top] = [(left + right) / 2, base - rise];
  const [reach, shoulder] = [KAPPA * (middle - left), base - KAPPA * rise];
  pen.moveTo(left, base);
  pen.bezierCurveTo(left, shoulder, middle - reach, top, middle, top);
  pen.bezierCurveTo(middle + reach, top, right, shoulder, right, base);
}

function opacityOf(probability: number): number {
  return 0.15 + 0.85 * probability;
}

function lineOf(
  pair: Omit<CalledPair, keyof ScoredPair>,
  theme: Theme,
  comparing: boolean,
): ShapeStyle {
  const dash = pair.pseudoknot ? PSEUDOKNOT_DASH : pair.canonical ? undefined : NON_CANONICAL_DASH;
  if (comparing) {
    if (!pair.change) return { stroke: theme.muted, dash };
    return { stroke: pair.change === 'lost' ? theme.loss : theme.gain, dash };
  }
  if (pair.pseudoknot)
    return { stroke: theme.pseudoknot, dash: pair.canonical ? undefined : NON_CANONICAL_DASH };
  return { stroke: pair.canonical ? theme.accent : theme.nonCanonical, dash };
}

/** Of pairs whose ends fall on the same pixels and that look alike, keeps the likeliest. */
export function thinPairs<P extends ScoredPair & Partial<CalledPair>>(
  pairs: readonly P[],
  basesPerPixel: number,
): P[] {
  if (basesPerPixel <= 1) return [...pairs];
  const kept = new Map<string, P>();
  for (const pair of pairs) {
    const [i, j] = [Math.floor(pair.i / basesPerPixel), Math.floor(pair.j / basesPerPixel)];
    const key = `${i} ${j} ${pair.pseudoknot} ${pair.canonical} ${pair.change}`;
    if (pair.p > (kept.get(key)?.p ?? -1)) kept.set(key, pair);
  }
  return [...kept.values()];
}

function arcLegend(
  view: View,
  pairings: Pairings,
  alternatives: readonly ScoredPair[],
): LegendItem[] {
  const { theme } = view;
  const comparing = pairings.length > 1;
  const plain = { pseudoknot: false, canonical: true };
  const item = (label: string, traits: Partial<CalledPair>): LegendItem => {
    const style = { ...lineOf({ ...plain, ...traits }, theme, comparing), lineWidth: 2 };
    return { label, swatch: { kind: 'line', style, bead: traits.canonical === false } };
  };
  const fill = lineOf(plain, theme, comparing).stroke;
  const steps = sequenceOf(10).map((k) => ({ fill, opacity: opacityOf(k / 9) }));
  const has = (trait: (pair: CalledPair) => boolean): boolean =>
    pairings.some(({ pairs }) => pairs.some(trait));
  const legend: LegendItem[] = [
    { label: 'Pair probability', swatch: { kind: 'ramp', steps, from: '0', to: '1' } },
    item(comparing ? 'In both' : 'Called pair', {}),
    ...(comparing ? [item('Lost', { change: 'lost' }), item('Gained', { change: 'gained' })] : []),
    ...(has(({ pseudoknot }) => pseudoknot) ? [item('Pseudoknot', { pseudoknot: true })] : []),
    ...(has(({ canonical }) => !canonical) ? [item('Non-canonical', { canonical: false })] : []),
  ];
  if (alternatives.length > 0) {
    const swatch = { kind: 'line', style: { stroke: theme.neutral } } as const;
    legend.push({ label: `Not called, ${ALTERNATIVE_FLOOR} or more`, swatch });
  }
  if (view.height === undefined) legend.push(...changesLegend(view));
  return [...legend, ...unplacedNotes(pairings)];
}

export function drawArcs(
  view: View,
  pairings: Pairings,
  alternatives: readonly ScoredPair[],
): Drawing {
  const { theme, range, width } = view;
  const comparing = pairings.length > 1;
  const { plot, axis, arcOf } = layOutArcs(view, pairings, alternatives);
  const pitch = plot.width / spanOf(range);
  const lineWidth = clamp(pitch * 0.3, 1, 3);
  const crowded = pitch < CROWDED_PITCH;
  const visible = <P extends ScoredPair>(pairs: readonly P[]): P[] =>
    thinPairs(
      pairs.filter((pair) => inView(view, pair)),
      (crowded ? 3 : 1) / pitch,
    );

  function paintPairs(painter: Painter): void {
    // Several to a pixel would add up to a grey that hides the called pairs.
    for (const pair of crowded ? [] : visible(alternatives)) {
      const style = {
        stroke: theme.neutral,
        opacity: Math.min(opacityOf(pair.p) + 0.2, 1) * Math.min(pitch, 1),
      };
      painter.shape((pen) => traceArc(pen, arcOf(pair, 0)), style);
    }
    pairings.forEach(({ pairs }, side) => {
      for (const pair of visible(pairs)) {
        const arc = arcOf(pair, side);
        const style = { ...lineOf(pair, theme, comparing), lineWidth, opacity: opacityOf(pair.p) };
        painter.shape((pen) => traceArc(pen, arc), style);
        if (pair.canonical) continue;
        const [x, y] = [(arc.left + arc.right) / 2, arc.base - arc.rise];
        painter.shape((pen) => traceDot(pen, x, y, lineWidth + 1), {
          fill: style.stroke,
          opacity: style.opacity,
        });
      }
    });
  }

  function paintSideLabels(painter: Painter): void {
    const style = { fill: theme.muted, anchor: 'middle' } as const;
    pairings.forEach(({ label, pairs }, side) => {
      const height = plot.height / pairings.length;
      const y = plot.y + (side + 0.5) * height;
      if (label)
        painter.text(truncate(label, height - 6), plot.x - 12, y, { ...style, upright: true });
      if (pairs.some((pair) => inView(view, pair))) return;
      const note = pairs.length > 0 ? 'No called pair in this range' : 'No pair was called';
      painter.text(note, plot.x + plot.width / 2, y, style);
    });
  }

  const stacked = view.height !== undefined;
  const legend = arcLegend(view, pairings, crowded ? [] : alternatives);
  return {
    width,
    height: view.height ?? plot.y + plot.height + AXIS_HEIGHT - (axis ? BASE_ROW : 0),
    plot,
    legend: crowded ? [...legend, { label: 'Close pairs are merged' }] : legend,
    paint(painter) {
      painter.clip(plot, () => paintPairs(painter));
      paintSideLabels(painter);
      if (!stacked) paintPositionAxis(painter, view, plot, axis === undefined);
      if (axis === undefined) return;
      const lettered = lettersOnAxis(view, plot);
      if (lettered && !stacked) return paintBaseRow(painter, view, plot, axis - 1);
      const y = axis + (lettered ? BASE_ROW / 2 : 1);
      painter.shape((pen) => traceLine(pen, plot.x, y, plot.x + plot.width, y), {
        stroke: theme.neutral,
      });
      if (lettered) paintNewBases(painter, view, plot, y);
    },
  };
}
