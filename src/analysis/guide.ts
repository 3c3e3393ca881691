import { pairingBonus } from '../bio/probing.ts';
import { placeMeasurement } from './evaluation/placement.ts';
import { alignProfile } from './evaluation/reactivity.ts';
import type { EvaluationCase, Settings } from './evaluation/types.ts';

export interface GuideOptions extends Settings {
  /** Scales the pseudo-energies; 1 if left out. */
  strength?: number;
}

/** Measured reactivity as a folding engine's `pairingBonus`. Throws if it is not this record's. */
export function guideFrom(
  testCase: EvaluationCase<'reactivity'>,
  { strength, ...settings }: GuideOptions = {},
): { pairingBonus: Float32Array; warnings: string[] } {
  const placement = placeMeasurement(testCase);
  const { sequence, measured, track, warnings } = alignProfile(testCase, placement, settings);
  return {
    pairingBonus: pairingBonus(sequence, measured, track, strength),
    warnings: [...testCase.measurement.warnings, ...placement.warnings, ...warnings],
  };
}
