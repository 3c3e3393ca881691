import { interpolateViridis, rollup } from 'd3';
import type { LegendItem } from '../draw/legend.ts';
import type { Theme } from '../theme.ts';
import { extentOf } from './plane.ts';
import type { Colouring } from './types.ts';

/** After the theme's own hues, the rest of Okabe and Ito's set and then Paul Tol's. */
const FURTHER_HUES = [
  ...['#e69f00', '#7f62d6', '#44bbcc', '#999933', '#aa3377'],
  ...['#8c613c', '#ee99aa', '#117733', '#bbcc33'],
];
const VALUE_STEPS = 16;

export function paletteOf({ tissues, ink }: Theme): string[] {
  return [tissues.brain, tissues.heart, tissues.liver, tissues.testis, ...FURTHER_HUES, ink];
}

export interface PointColours {
  colourOf: (index: number) => string;
  legend: LegendItem[];
}

const dot = (label: string, colour: string): LegendItem => ({
  label,
  swatch: { kind: 'dot', colour },
});

/** Categories past the palette's end share one grey, so that no colour means two things. */
function byCategory(
  { label, values, order }: Extract<Colouring, { kind: 'category' }>,
  theme: Theme,
): PointColours {
  const palette = paletteOf(theme);
  const counts = rollup(
    Array.from(values),
    (group) => group.length,
    (value) => value ?? '',
  );
  const ranked =
    order ??
    [...counts]
      .flatMap(([name, count]) => (name ? [{ name, count }] : []))
      .sort((a, b) => b.count - a.count)
      .map(({ name }) => name);
  const colours = new Map(ranked.slice(0, palette.length).map((name, k) => [name, palette[k]]));
  const shown = [...colours].filter(([name]) => counts.has(name));
  const legend = [{ label: `${label}:` }, ...shown.map(([name, colour]) => dot(name, colour))];
  if (counts.size > shown.length) legend.push(dot('Other or none', theme.neutral));
  return { colourOf: (k) => colours.get(values[k] ?? '') ?? theme.neutral, legend };
}

function byValue(
  { label, values }: Extract<Colouring, { kind: 'value' }>,
  theme: Theme,
): PointColours {
  const [low, high] = extentOf([values]);
  // The scale's two ends would vanish on a dark and on a light background.
  const steps = Array.from({ length: VALUE_STEPS }, (_, k) =>
    interpolateViridis(0.12 + (0.8 * k) / (VALUE_STEPS - 1)),
  );
  const stepOf = (value: number): number =>
    Math.min(Math.floor((VALUE_STEPS * (value - low)) / (high - low)), VALUE_STEPS - 1);
  const [from, to] = [low, high].map((end) => String(Number(end.toPrecision(3))));
  const legend: LegendItem[] = [
    { label, swatch: { kind: 'ramp', steps: steps.map((fill) => ({ fill })), from, to } },
  ];
  if (!Array.from(values).every(Number.isFinite)) legend.push(dot('No value', theme.neutral));
  return {
    colourOf: (k) => (Number.isFinite(values[k]) ? steps[stepOf(values[k])] : theme.neutral),
    legend,
  };
}

export function pointColours(colouring: Colouring | undefined, theme: Theme): PointColours {
  if (!colouring) return { colourOf: () => theme.accent, legend: [] };
  return colouring.kind === 'category' ? byCategory(colouring, theme) : byValue(colouring, theme);
}
