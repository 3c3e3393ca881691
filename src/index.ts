// The library's API, described in docs/reference/library.md. Whatever is here stays in later releases.

export { describeProblem } from './formats/problem.ts';
export { readRecords } from './formats/read.ts';
export type { Problem, Reading, ReadOptions } from './formats/types.ts';
export type { SequenceRecord } from './bio/record.ts';

export { lookUp, type LookupOptions, type LookupResult } from './analysis/lookUp.ts';
export { toFasta, toGenBank } from './formats/export/sequence.ts';
export { LookupError } from './lookup/errors.ts';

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

export { exonTable } from './analysis/tables/exons.ts';
export { type ChangeSummary, describeChanges, summariseChanges } from './bio/changeSummary.ts';
export { type ExonUsage, exonUsage } from './bio/exonUsage.ts';

export { scoreVariants } from './analysis/variants.ts';
export { isScored, type VariantResults } from './bio/variantEffect.ts';
export { readVariants } from './formats/variants/read.ts';
export { streamVariants } from './formats/variants/stream.ts';
export { variantJson } from './formats/variants/writeJson.ts';

export { GenomeReference } from './analysis/genomeReference.ts';
export { scoreGenomeVariants } from './analysis/genomeVariants.ts';
export { openFile, openWithIndexes } from './analysis/nodeFiles.ts';
export type { Genome } from './bio/genome.ts';
export { editOutcome } from './bio/outcome/edit.ts';
export type { SpliceOutcome } from './bio/outcome/types.ts';
export { attachAnnotation } from './formats/annotation/attach.ts';
export { streamAnnotation } from './formats/annotation/stream.ts';
export { findGenome, openGenome } from './formats/genome/open.ts';

export { pairScores } from './metrics/pairs.ts';
export { createScorer, score, type ScoredTask } from './metrics/scorer.ts';

export { type MapResult, mutateAndMap } from './analysis/mutateAndMap.ts';
export { scanJson, scanRegion } from './analysis/scan.ts';
export type { Scan } from './bio/variantScan.ts';

export { guideFrom } from './analysis/guide.ts';
export { readForcedBases } from './formats/constraints.ts';

export { assign as matchMeasurements, ownRecords } from './analysis/evaluation/assign.ts';
export { evaluate } from './analysis/evaluation/evaluate.ts';
export { summarise } from './analysis/evaluation/evaluators.ts';
export type { EvaluationCase } from './analysis/evaluation/types.ts';
export { readMeasurements } from './formats/measurements/read.ts';
export type { Measurement, MeasurementOptions } from './formats/measurements/types.ts';

export { openHeads, predictionToJson, readHeads } from './analysis/heads.ts';
export { datasetFor, trainHeads } from './analysis/training.ts';
export { type Config, configFromYaml, makeConfig } from './finetune/config.ts';
export { readTables } from './finetune/data/tables.ts';

export { alignPair, mapEmbeddings } from './analysis/embeddings.ts';
export { alignSequences, gappedRows } from './bio/alignment.ts';

export { EXPORT_FORMATS, exportFormat } from './analysis/export/formats.ts';
export { exportRecord } from './analysis/export/write.ts';
export { zipBatch } from './analysis/export/zip.ts';
export { mutationTable } from './analysis/tables/mutateAndMap.ts';
export { scanTable, variantTable } from './analysis/tables/variants.ts';
export { toCsv } from './formats/csv.ts';
export { writeVariantsVcf } from './formats/variants/writeVcf.ts';

export { GlobalMetric } from './metrics/global.ts';
export type { MetricFunction } from './metrics/metric.ts';
export { precisionRecallCurve, rankingScores, rocCurve } from './metrics/ranking.ts';
export { spearman } from './metrics/regression.ts';
export { StreamingMean } from './metrics/streaming.ts';
