import { capitalise } from '../../bio/format.ts';
import { NOTABLE_SPREAD } from '../../bio/exonUsage.ts';
import { TISSUES } from '../../bio/tracks.ts';
import type { View } from '../axis/view.ts';
import type { LegendItem } from '../draw/legend.ts';
import { paintBox, textWidth, traceLine } from '../draw/painter.ts';
import { traceMarker, type Marker } from '../draw/markers.ts';
import type { Theme } from '../theme.ts';
import { binTrack, trackOf, type Track } from '../tracks/bins.ts';
import { paintBars, paintGaps } from '../tracks/marks.ts';
import { FOOT, type Panel, type PanelArea } from '../tracks/panels.ts';
import type { TissueTrack } from './splice.ts';

/** In the order of `TISSUES`, so that colour is not the only cue. */
const MARKERS: readonly Marker[] = ['circle', 'square', 'triangle', 'diamond'];
/** Lower values are a grey bar, with no markers. */
const MARKED_FROM = 0.1;
/** The room that one site's markers take, in pixels. */
const SITE_WIDTH = 20;

/** The highest value of any tissue at each base, before and after any change. */
export function envelopeOf(tracks: readonly TissueTrack[]): Track {
  const highest = tracks[0].track.values.slice();
  for (const { track, second } of tracks) {
    for (const { values } of second ? [track, second.track] : [track]) {
      for (let at = 0; at < values.length; at++) {
        if (values[at] > highest[at]) highest[at] = values[at];
      }
    }
  }
  return trackOf(highest);
}

/** The highest base of each pixel that reaches `MARKED_FROM`, the highest last. */
function sitesIn({ range }: View, envelope: Track, pixels: number): number[] {
  const { start, size, values } = binTrack(envelope, range, pixels, 'max');
  const sites: number[] = [];
  values.forEach((value, k) => {
    if (value >= MARKED_FROM) sites.push(envelope.values.indexOf(value, start + k * size));
  });
  return sites.sort((a, b) => envelope.values[a] - envelope.values[b]);
}

interface Site {
  x: number;
  /** A value for each tissue. */
  first: number[];
  second?: number[];
  /** The spread among tissues, or in a comparison the largest change. */
  effect: number;
}

function siteAt(position: number, x: number, tracks: readonly TissueTrack[]): Site {
  const first = tracks.map(({ track }) => track.values[position]);
  if (!tracks[0].second) return { x, first, effect: Math.max(...first) - Math.min(...first) };
  // A deleted base is no site.
  const second = tracks.map(({ second }) => second?.track.values[position] || 0);
  const changes = second.map((value, k) => value - first[k]);
  const effect = changes.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return { x, first, second, effect };
}

const isNotable = ({ effect }: Site): boolean => Math.abs(effect) >= NOTABLE_SPREAD;

function bandColour({ second, effect }: Site, theme: Theme): string {
  if (!second) return theme.highlight;
  return effect > 0 ? theme.gain : theme.loss;
}

function paintSite({ painter, y }: PanelArea, site: Site, scale: number, theme: Theme): void {
  const { x, first, second } = site;
  const changed = second && isNotable(site);
  const all = changed ? [...first, ...second] : (second ?? first);
  const [top, bottom] = [y(Math.max(...all)), y(Math.min(...all))];
  const [step, radius] = [4.5 * scale, 1.4 + 2 * scale];
  const stem = y(Math.max(...(second ?? first)));
  painter.shape((pen) => traceLine(pen, x, y(0), x, stem), { stroke: theme.neutral });
  if (isNotable(site)) {
    const half = 1.5 * step + radius + 1;
    const box = { x: x - half, y: top - radius - 1, width: 2 * half };
    const style = { fill: bandColour(site, theme), opacity: second ? 0.2 : 0.4 };
    paintBox(painter, { ...box, height: bottom - top + 2 * radius + 2 }, style);
  }
  TISSUES.forEach((tissue, k) => {
    const [at, colour] = [x + (k - 1.5) * step, theme.tissues[tissue]];
    if (changed) {
      const hollow = { stroke: colour, fill: theme.background };
      painter.shape((pen) => traceMarker(pen, MARKERS[k], at, y(first[k]), radius - 0.5), hollow);
    }
    const value = (second ?? first)[k];
    painter.shape((pen) => traceMarker(pen, MARKERS[k], at, y(value), radius), { fill: colour });
  });
}

/** Writes the size of each notable spread or change that has room, the largest first. */
function paintEffects({ painter, box, y }: PanelArea, sites: readonly Site[], theme: Theme): void {
  const taken = sites.map(({ x }) => x);
  const notable = sites.filter(isNotable).sort((a, b) => Math.abs(b.effect) - Math.abs(a.effect));
  for (const { x, first, second, effect } of notable) {
    const sign = second ? (effect > 0 ? '+' : '−') : 'Δ';
    const label = sign + Math.abs(effect).toFixed(2);
    const half = textWidth(label, 10) / 2;
    const middle = [1, -1]
      .map((side) => x + side * (SITE_WIDTH / 2 + half + 4))
      .find(
        (at) =>
          at - half > box.x &&
          at + half < box.x + box.width &&
          taken.every((other) => other === x || Math.abs(other - at) > half + SITE_WIDTH / 2),
      );
    if (middle === undefined) continue;
    taken.push(middle - half / 2, middle + half / 2);
    const all = [...first, ...(second ?? [])];
    const level = y((Math.max(...all) + Math.min(...all)) / 2);
    painter.text(label, middle, level, { fill: theme.ink, size: 10, anchor: 'middle' });
  }
}

/** All tissues in one panel: a marker for each at every site, on a band where they differ. */
export function overlayPanel(view: View, tracks: readonly TissueTrack[], envelope: Track): Panel {
  const { range, theme } = view;
  return {
    title: 'All tissues',
    label: '',
    height: 150,
    ticks: [0, 0.5, 1],
    headroom: 5,
    paint(area) {
      const { box, x } = area;
      const bins = binTrack(envelope, range, box.width, 'max');
      paintGaps(area, bins, { y: box.y, height: box.height - FOOT, fill: theme.grid });
      paintBars(area, bins, theme.neutral, { only: (value) => value < MARKED_FROM, minWidth: 1 });
      const sites = sitesIn(view, envelope, box.width).map((position) =>
        siteAt(position, x(position + 0.5), tracks),
      );
      // Markers shrink where there are too many sites for them.
      const scale = Math.max(Math.min(box.width / (1.5 * SITE_WIDTH * sites.length), 1), 0.3);
      for (const site of sites) paintSite(area, site, scale, theme);
      paintEffects(area, sites, theme);
    },
  };
}

export function overlayLegend(theme: Theme, labels?: readonly [string, string]): LegendItem[] {
  const tissues = TISSUES.map((tissue, k): LegendItem => {
    const swatch = { kind: 'marker', marker: MARKERS[k], colour: theme.tissues[tissue] } as const;
    return { label: capitalise(tissue), swatch };
  });
  const box = (label: string, colour: string): LegendItem => ({
    label,
    swatch: { kind: 'box', colour },
  });
  if (!labels) {
    return [...tissues, box(`Tissues differ by ${NOTABLE_SPREAD} or more`, theme.highlight)];
  }
  return [
    ...tissues,
    { label: labels[0], swatch: { kind: 'ring', style: { stroke: theme.muted } } },
    { label: labels[1], swatch: { kind: 'dot', colour: theme.muted } },
    box('Gain', theme.gain),
    box('Loss', theme.loss),
  ];
}
