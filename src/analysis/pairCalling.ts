import { callSupportedPairs } from '../bio/knots.ts';
import { callNestedPairs, type Structure } from '../bio/pairs.ts';
import { findModel } from '../inference/models/catalogue.ts';

/** A model's structure with its pairs called at another probability. A folding engine's stay nested. */
export function callAt({ probabilities }: Structure, model: string, threshold: number): Structure {
  const { foldingEngine, knotSupport = 0 } = findModel(model) ?? {};
  const pairs = foldingEngine
    ? callNestedPairs(probabilities, threshold)
    : callSupportedPairs(probabilities, threshold, knotSupport);
  return { probabilities, pairs };
}
