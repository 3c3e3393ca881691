import type { VariantOptions } from '../analysis/variantSettings.ts';
import { DEFAULT_DISTANCE, MAX_DISTANCE } from '../bio/variantEffect.ts';
import { defaultModel, modelsFor } from '../inference/models/catalogue.ts';
import { oneOf, wholeNumber } from './arguments.ts';
import type { Flag, Flags } from './commands/types.ts';
import { LIBRARY_FLAGS } from './library.ts';

export const SPLICE_MODELS = modelsFor('splice').map(({ id }) => id);

/** How changes to splicing are scored, for `variants` and `scan`. */
export const SCORING_FLAGS = {
  model: {
    value: 'ID',
    help: `One of ${SPLICE_MODELS.join(', ')} (default: ${defaultModel('splice').id})`,
  },
  ...LIBRARY_FLAGS,
  strand: {
    value: '+|-',
    help: "The gene's strand on the reference (default: the annotated one, else +)",
  },
  distance: {
    value: 'N',
    help: `How far to each side to look for a change (default: ${DEFAULT_DISTANCE})`,
  },
  mask: { value: '', help: 'Leave out gains at annotated splice sites, and losses elsewhere' },
} satisfies Record<string, Flag>;

export function scoringOptions({
  strand,
  distance,
  mask,
}: Flags<keyof typeof SCORING_FLAGS>): VariantOptions {
  return {
    ...(strand && { strand: oneOf('strand', strand, ['+', '-'] as const) }),
    ...(distance && { distance: wholeNumber('distance', distance, MAX_DISTANCE) }),
    mask: mask !== undefined,
  };
}
