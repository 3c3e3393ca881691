import { likelihoodOf, type Embedding, type Likelihood } from '../../inference/models/embedding.ts';
import { checkPosition } from './fixedWindow.ts';
import { roundedAll } from './numbers.ts';
import type { Method } from './types.ts';

/** Both need a model that `predictsMasked`. */
export interface EmbeddingOptions {
  /** Positions to hide together and predict. */
  masked?: readonly number[];
  /** Scores every base and substitution, at the cost of one pass of the network a base. */
  likelihood?: boolean;
}

export interface EmbeddingResult extends Embedding {
  /** The probabilities of A, C, G and U at each masked position. */
  filled?: { position: number; probabilities: Float32Array }[];
  likelihood?: Likelihood;
}

export const embedding: Method<'embedding'> = {
  title: 'Embedding',
  async run({ model, info, bases, options: { masked = [], likelihood = false }, task, warn }) {
    const predictor = model.masked;
    if (!predictor) {
      if (masked.length > 0 || likelihood) warn(`${info.name} cannot predict masked bases.`);
      return model.embed(bases, task);
    }

    for (const position of masked) checkPosition('masked', 'A masked base', position, bases.length);
    const before = masked.length > 0 ? 2 : 1;
    const passes = before + (likelihood ? bases.length : 0);
    const pass = (index: number) => ({
      progress: (fraction: number) => task.progress((index + fraction) / passes),
    });

    const result: EmbeddingResult = await model.embed(bases, pass(0));
    if (masked.length > 0) {
      const probabilities = await predictor.fill(bases, masked, pass(1));
      result.filled = masked.map((position, k) => ({
        position,
        probabilities: probabilities.slice(4 * k, 4 * k + 4),
      }));
    }
    if (!likelihood) return result;

    const scored = (probabilities: Float32Array): EmbeddingResult => ({
      // A partial result's arrays may be transferred away, so each gets its own.
      ...structuredClone(result),
      likelihood: likelihoodOf(bases, probabilities),
    });
    const probabilities = await predictor.scan(bases, {
      progress: (fraction, partial) =>
        task.progress(
          (before + fraction * bases.length) / passes,
          partial && (() => scored(partial())),
        ),
    });
    return scored(probabilities);
  },
  toJson: ({ mean, filled, likelihood }) => ({
    mean: roundedAll(mean),
    ...(filled && {
      filled: filled.map(({ position, probabilities }) => ({
        position: position + 1,
        probabilities: roundedAll(probabilities),
      })),
    }),
    ...(likelihood && {
      logLikelihood: roundedAll(likelihood.logLikelihood),
      substitutions: Object.fromEntries(
        Array.from('ACGU', (letter, base) => [
          letter,
          roundedAll(likelihood.substitutions.filter((_, index) => index % 4 === base)),
        ]),
      ),
    }),
  }),
};
