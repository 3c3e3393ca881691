import { capitalise } from '../../bio/format.ts';
import type { Range } from '../../bio/sequence.ts';
import type { Tissue } from '../../bio/tracks.ts';
import { clamp, contains } from '../axis/range.ts';
import { trackBox, type View } from '../axis/view.ts';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import { paintBox, textWidth } from '../draw/painter.ts';
import { binTrack, type Track } from '../tracks/bins.ts';
import { paintBars } from '../tracks/marks.ts';
import { FOOT, stackPanels, type Panel, type PanelArea } from '../tracks/panels.ts';
import { JUNCTIONS_HEIGHT, paintJunctions, type Splicing } from './junctions.ts';

export interface ChangedSite {
  index: number;
  /** Such as "Donor". */
  name: string;
  ref: number;
  alt: number;
}

export interface OutcomeData {
  tissue: Tissue;
  ref: Track;
  alt: Track;
  sites: readonly ChangedSite[];
  /** Left out where no exons are known. */
  splicing?: Splicing;
}

/** Beside its bar, on whichever side and line is free. */
function paintLabels(
  { painter, box, x, y }: PanelArea,
  sites: readonly ChangedSite[],
  { theme }: View,
): void {
  const taken: { left: number; right: number; line: number }[] = [];
  for (const [k, { index, name, ref, alt }] of sites.entries()) {
    const text = `${name} ${ref.toFixed(2)} → ${alt.toFixed(2)}`;
    const [width, at] = [textWidth(text) + 6, x(index + 0.5)];
    const sides = k === 0 && sites.length > 1 ? [at - 6 - width, at + 6] : [at + 6, at - 6 - width];
    const places = [0, 1, 2].flatMap((line) =>
      sides.map((left) => ({ left, right: left + width, line })),
    );
    const place = places.find(
      ({ left, right, line }) =>
        left >= box.x &&
        right <= box.x + box.width &&
        taken.every((other) => other.line !== line || other.right < left || right < other.left),
    ) ?? { left: clamp(at, box.x, box.x + box.width - width), right: Infinity, line: k };
    taken.push(place);
    painter.text(text, place.left + 3, y(1) + 8 + 14 * place.line, { fill: theme.ink });
  }
}

function allelePanel(
  view: View,
  data: OutcomeData,
  allele: 'ref' | 'alt',
  exons: readonly Range[] = [],
): Panel {
  const { range, theme } = view;
  const sites = data.sites
    .filter(({ index }) => contains(range, index))
    .sort((a, b) => a.index - b.index);
  return {
    title: `${allele.toUpperCase()}, ${data.tissue}`,
    height: 72,
    ticks: [0, 0.5, 1],
    paint(area) {
      const { painter, box, x, y } = area;
      for (const { start, end } of exons) {
        const [left, right] = [start, end].map((at) => clamp(x(at), box.x, box.x + box.width));
        paintBox(
          painter,
          { x: left, y: box.y, width: right - left, height: box.height - FOOT },
          { fill: theme.neutral, opacity: 0.25 },
        );
      }
      paintBars(area, binTrack(data[allele], range, box.width, 'max'), theme.muted, {
        minWidth: 2,
      });
      const width = Math.max(0.8 * (x(1) - x(0)), 4);
      for (const site of sites) {
        const bar = {
          x: x(site.index + 0.5) - width / 2,
          y: y(site[allele]),
          width,
          height: y(0) - y(site[allele]),
        };
        paintBox(painter, bar, { fill: site.alt > site.ref ? theme.gain : theme.loss });
      }
      // A site is labelled in the allele where it is the stronger.
      paintLabels(
        area,
        sites.filter((site) => site.alt > site.ref === (allele === 'alt')),
        view,
      );
    },
  };
}

export function drawOutcome(view: View, data: OutcomeData): Drawing {
  const { theme, width } = view;
  const { splicing } = data;
  const before = splicing?.transcript.exons;
  const panels = [
    allelePanel(view, data, 'ref', before),
    allelePanel(view, data, 'alt', splicing?.outcome.exons ?? before),
  ];
  const box = (label: string, colour: string): LegendItem => ({
    label,
    swatch: { kind: 'box', colour },
  });
  const legend = [
    box('Lost', theme.loss),
    box('Gained', theme.gain),
    box('Unchanged', theme.muted),
    ...(splicing ? [box('Exon, behind the scores', theme.grid)] : []),
    { label: `${capitalise(data.tissue)} changes most` },
  ];
  const scores = stackPanels(view, panels, 'Splice site score', legend, 'Highest');
  if (!splicing) return scores;
  return {
    ...scores,
    height: JUNCTIONS_HEIGHT + scores.height,
    plot: { ...scores.plot, y: JUNCTIONS_HEIGHT + scores.plot.y },
    paint(painter) {
      paintJunctions(painter, splicing, trackBox(width, 0, JUNCTIONS_HEIGHT), theme);
      painter.translate(0, JUNCTIONS_HEIGHT, () => scores.paint(painter));
    },
  };
}
