// The exons around a variant, with the junctions before it as arcs above and those after it below.

import { formatCount } from '../../bio/format.ts';
import type { SpliceOutcome } from '../../bio/outcome/types.ts';
import type { Transcript } from '../../bio/record.ts';
import type { Range } from '../../bio/sequence.ts';
import { scaleLinear } from 'd3';
import type { Scale } from '../axis/view.ts';
import {
  paintBox,
  textWidth,
  traceLine,
  tracePointer,
  truncate,
  type Box,
  type Painter,
  type ShapeStyle,
} from '../draw/painter.ts';
import type { Theme } from '../theme.ts';
import { transcriptName } from '../tracks/transcripts.ts';

export const JUNCTIONS_HEIGHT = 150;
const EXON_HEIGHT = 20;
const ARC_HEIGHT = 30;

/** All in the figure's coordinates. */
export interface Splicing {
  transcript: Transcript;
  outcome: SpliceOutcome;
  variant: Range;
}

const intronsOf = (exons: readonly Range[]): Range[] =>
  exons.slice(1).map(({ start }, k) => ({ start: exons[k].end, end: start }));

const isAmong = (range: Range, ranges: readonly Range[]): boolean =>
  ranges.some(({ start, end }) => start === range.start && end === range.end);

const covers = (ranges: readonly Range[], at: number): boolean =>
  ranges.some(({ start, end }) => start <= at && at < end);

/** From the exon before all that changes to the exon after it. */
function shownRange({ transcript: { exons }, outcome, variant }: Splicing): Range {
  const places = [variant.start, ...outcome.sites.map(({ index }) => index)];
  const [low, high] = [Math.min(...places), Math.max(...places)];
  const first = exons.findLast(({ end }) => end <= low) ?? exons[0];
  const last = exons.find(({ start }) => start > high) ?? exons[exons.length - 1];
  return { start: Math.min(first.start, low), end: Math.max(last.end, high + 1) };
}

/** Gives each stretch between two exon ends the root of its length, so that a short one shows. */
function shortenedScale(edges: readonly number[], box: Box): Scale {
  let total = 0;
  const sums = edges.map(
    (edge, k) => (total += k > 0 ? 2 + Math.sqrt(Math.min(edge - edges[k - 1], 600)) : 0),
  );
  return scaleLinear(
    edges,
    sums.map((sum) => box.x + (sum / total) * box.width),
  ).clamp(true);
}

function paintArc(
  painter: Painter,
  from: number,
  to: number,
  y: number,
  rise: number,
  style: ShapeStyle,
): void {
  const control = y - (4 / 3) * rise;
  painter.shape((pen) => {
    pen.moveTo(from, y);
    pen.bezierCurveTo(from + (to - from) / 6, control, to - (to - from) / 6, control, to, y);
  }, style);
}

export function paintJunctions(painter: Painter, splicing: Splicing, box: Box, theme: Theme): void {
  const { transcript, outcome, variant } = splicing;
  const shown = shownRange(splicing);
  const inView = (ranges: readonly Range[]): Range[] =>
    ranges.filter(({ start, end }) => end > shown.start && start < shown.end);
  const [before, after] = [transcript.exons, outcome.exons ?? transcript.exons].map(inView);
  const ends = [shown, ...before, ...after].flatMap(({ start, end }) => [start, end]);
  const edges = [...new Set(ends)].sort((a, b) => a - b);
  const x = shortenedScale(edges, box);
  const middle = box.y + 80;
  const [top, bottom] = [middle - EXON_HEIGHT / 2, middle + EXON_HEIGHT / 2];

  const direction = transcript.strand === '+' ? '5′ → 3′' : '3′ ← 5′';
  const title = truncate(
    `${transcriptName(transcript)}, ${direction}, not to scale`,
    box.width,
    12,
  );
  painter.text(title, box.x, box.y + 20, { fill: theme.ink, bold: true });
  painter.text('REF', box.x - 8, top - ARC_HEIGHT / 2, { fill: theme.muted, anchor: 'end' });
  painter.text('ALT', box.x - 8, bottom + ARC_HEIGHT / 2, { fill: theme.muted, anchor: 'end' });
  painter.shape((pen) => traceLine(pen, box.x, middle, box.x + box.width, middle), {
    stroke: theme.muted,
  });

  let changed: Range | undefined;
  edges.slice(1).forEach((end, k) => {
    const start = edges[k];
    const [was, is] = [covers(before, start), covers(after, start)];
    if (!was && !is) return;
    if (was !== is) changed = { start: changed?.start ?? start, end };
    const fill = was === is ? theme.muted : was ? theme.loss : theme.gain;
    paintBox(
      painter,
      { x: x(start), y: top, width: x(end) - x(start), height: EXON_HEIGHT },
      { fill },
    );
  });
  for (const exon of before) {
    const k = transcript.exons.indexOf(exon);
    const number = transcript.strand === '+' ? k + 1 : transcript.exons.length - k;
    const label = [`Exon ${number}`, `${number}`].find(
      (text) => textWidth(text) + 6 < x(exon.end) - x(exon.start),
    );
    const style = { fill: theme.background, anchor: 'middle', bold: true } as const;
    if (label) painter.text(label, (x(exon.start) + x(exon.end)) / 2, middle, style);
  }

  const lost = outcome.kind === 'site-loss' ? outcome.sites.map(({ index }) => index) : [];
  const isBroken = ({ start, end }: Range): boolean =>
    lost.includes(start - 1) || lost.includes(end);
  const [old, next] = [intronsOf(before), intronsOf(after).filter((intron) => !isBroken(intron))];
  const arcs = (
    introns: Range[],
    others: Range[],
    y: number,
    rise: number,
    colour: string,
  ): void => {
    for (const intron of introns) {
      const style = isAmong(intron, others)
        ? { stroke: theme.neutral, lineWidth: 1.5 }
        : { stroke: colour, lineWidth: 2.5 };
      paintArc(painter, x(intron.start), x(intron.end), y, rise, style);
    }
  };
  arcs(old, next, top, ARC_HEIGHT, theme.loss);
  arcs(next, old, bottom, -ARC_HEIGHT, theme.gain);

  const note = (text: string, { start, end }: Range): void =>
    painter.text(text, (x(start) + x(end)) / 2, bottom + ARC_HEIGHT + 12, {
      fill: theme.ink,
      anchor: 'middle',
      bold: true,
    });
  if (changed && outcome.nt)
    note(`${outcome.nt > 0 ? '+' : '−'}${formatCount(Math.abs(outcome.nt))} nt`, changed);
  for (const intron of old.filter(isBroken)) {
    paintArc(painter, x(intron.start), x(intron.end), bottom, -ARC_HEIGHT, {
      stroke: theme.neutral,
      dash: [3, 4],
    });
    note('Not known', intron);
  }
  painter.shape((pen) => tracePointer(pen, x((variant.start + variant.end) / 2), top - 2), {
    fill: theme.ink,
  });
}
