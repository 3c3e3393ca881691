import type { Probe } from './tracks.ts';

/** A base counts as reactive from this value, where the bars of SHAPE papers change colour. */
export const REACTIVE = Math.fround(0.4);

/** DMS reports on A and C alone. */
export const isProbed = (base: string, probe: Probe): boolean =>
  probe !== 'DMS' || 'AC'.includes(base);

/** Deigan's pseudo-energy, in kcal/mol, with the defaults of ViennaRNA. */
const SLOPE = 1.8;
const INTERCEPT = -0.6;
/** At 37 °C, in kcal/mol. */
const RT = 0.616;

/**
 * What a folding engine adds to the log-weight of a structure for each paired base, given its
 * normalised reactivity. It is NaN for an unmeasured base, and for G and U under DMS.
 */
export function pairingBonus(
  sequence: string,
  reactivity: Float32Array,
  probe: Probe,
  strength = 1,
): Float32Array {
  return reactivity.map((value, at) => {
    if (!isProbed(sequence[at], probe)) return NaN;
    return (-strength * (SLOPE * Math.log1p(Math.max(value, 0)) + INTERCEPT)) / RT;
  });
}
