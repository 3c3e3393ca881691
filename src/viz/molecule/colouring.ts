import { interpolateRgbBasis, lab, quantize } from 'd3';
import { alphabetOf } from '../../bio/edits.ts';
import { encode } from '../../bio/sequence.ts';
import type { LegendItem } from '../draw/legend.ts';
import { CLASS_LABELS, reactivityClass } from '../reactivity/reactivity.ts';
import { LIGHT, type Theme } from '../theme.ts';
import type { Molecule } from './molecules.ts';

export type Colouring =
  | { by: 'base' | 'confidence' }
  /** Each molecule's whole profile, once it is known: the predicted 2A3, unless it has a label. */
  | { by: 'reactivity'; values: readonly (Float32Array | undefined)[]; label?: string };

const SHADES = 20;

const rampOf = ({ ramp }: Theme, steps: number): string[] =>
  quantize(interpolateRgbBasis([...ramp]), steps);

/** The colour of each base of molecule number `side`. */
export function fillsOf(
  { letters, confidence, part }: Molecule,
  side: number,
  colouring: Colouring,
  theme: Theme,
): string[] {
  if (colouring.by === 'reactivity') {
    return Array.from(letters, (_, k) => {
      const value = colouring.values[side]?.[part.start + k] ?? NaN;
      return Number.isNaN(value) ? theme.neutral : theme.reactivity[reactivityClass(value)];
    });
  }
  if (colouring.by === 'base')
    return Array.from(encode(letters), (base) => theme.bases.at(base) ?? theme.neutral);
  const shades = rampOf(theme, SHADES + 1);
  return Array.from(confidence, (value) => shades[Math.round(value * SHADES)]);
}

export function letterColourOn(fill: string): string {
  return lab(fill).l > 55 ? LIGHT.ink : LIGHT.background;
}

export function colourLegend(colouring: Colouring, letters: string, theme: Theme): LegendItem[] {
  const dot = (label: string, colour: string): LegendItem => ({
    label,
    swatch: { kind: 'dot', colour },
  });
  if (colouring.by === 'base') {
    const known = Array.from(alphabetOf(letters), (base, k) => dot(base, theme.bases[k]));
    return letters.includes('N') ? [...known, dot('N', theme.neutral)] : known;
  }
  if (colouring.by === 'reactivity') {
    const classes = theme.reactivity.map((colour, k) => dot(CLASS_LABELS[k], colour));
    return [
      { label: `${colouring.label ?? '2A3 reactivity, 0 to 1'}:` },
      ...classes,
      dot('No data', theme.neutral),
    ];
  }
  const steps = rampOf(theme, 12).map((fill) => ({ fill }));
  const swatch = { kind: 'ramp', steps, from: '0', to: '1' } as const;
  return [{ label: 'Probability of the pair, or of being unpaired', swatch }];
}
