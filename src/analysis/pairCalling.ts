import { callNestedPairs, callPairs, type Structure } from '../bio/pairs.ts';
import { findModel } from '../inference/models/catalogue.ts';

/** A model's structure with its pairs called at another probability. A folding engine's stay nested. */
export function callAt({ probabilities }: Structure, model: string, threshold: number): Structure {
  const call = findModel(model)?.foldingEngine ? callNestedPairs : callPairs;
  return { probabilities, pairs: call(probabilities, threshold) };
}
