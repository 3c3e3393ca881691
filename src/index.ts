// The library's API, described in docs/library.md. Whatever is here stays in later releases.

export { describeProblem } from './formats/problem.ts';
export { readRecords } from './formats/read.ts';
export type { Problem, Reading } from './formats/types.ts';
export type { SequenceRecord } from './bio/record.ts';

export { analyse } from './analysis/analyse.ts';
export { AnalysisError, type Failure } from './analysis/errors.ts';
export type { ModelLibrary } from './analysis/library.ts';
export { createNodeLibrary as openModels } from './analysis/node.ts';
export { toPrediction, type Prediction } from './analysis/prediction.ts';
export type { Request, Result } from './analysis/types.ts';
export { CATALOGUE } from './inference/models/catalogue.ts';
export type { Analysis, ModelInfo } from './inference/models/types.ts';
export type { Task } from './inference/task.ts';

export { foldingScores } from './analysis/foldingScores.ts';
export { fromDotBracket, toDotBracket } from './bio/dotBracket.ts';
export { bestStructure } from './bio/fold/best.ts';
export { foldEnsemble } from './bio/fold/ensemble.ts';
export type { FoldOptions } from './bio/fold/problem.ts';
export type { Pair } from './bio/pairs.ts';
export { encode } from './bio/sequence.ts';

export { scoreVariants } from './analysis/variants.ts';
export { isScored, type VariantResults } from './bio/variantEffect.ts';
export { readVariants } from './formats/variants/read.ts';
export { variantJson } from './formats/variants/writeJson.ts';

export { pairScores } from './metrics/pairs.ts';
export { createScorer, score, type ScoredTask } from './metrics/scorer.ts';
