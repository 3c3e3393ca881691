import type { JobContext } from './types.ts';

/** Each kind of job is a file that exports `run`. Its code is fetched when it is first needed. */
export const JOBS = {
  addModelFile: () => import('./addModelFile.ts'),
  alignPair: () => import('./alignPair.ts'),
  analyse: () => import('./analyse.ts'),
  applyHead: () => import('./applyHead.ts'),
  applyHeadToAll: () => import('./applyHeadToAll.ts'),
  benchmark: () => import('./benchmark.ts'),
  checkpointHead: () => import('./checkpointHead.ts'),
  compare: () => import('./compare.ts'),
  correspondence: () => import('./correspondence.ts'),
  downloadModel: () => import('./downloadModel.ts'),
  evaluate: () => import('./evaluate.ts'),
  findGenome: () => import('./findGenome.ts'),
  genomeRegion: () => import('./genomeRegion.ts'),
  layOut: () => import('./layOut.ts'),
  mapEmbeddings: () => import('./mapEmbeddings.ts'),
  modelState: () => import('./modelState.ts'),
  mutateAndMap: () => import('./mutateAndMap.ts'),
  openGenome: () => import('./openGenome.ts'),
  planTraining: () => import('./planTraining.ts'),
  read: () => import('./read.ts'),
  readHead: () => import('./readHead.ts'),
  readLabels: () => import('./readLabels.ts'),
  readMeasurements: () => import('./readMeasurements.ts'),

  readVariants: () => import('./readVariants.ts'),
  removeModel: () => import('./removeModel.ts'),
  scan: () => import('./scan.ts'),
  selfTest: () => import('./selfTest.ts'),
  sniff: () => import('./sniff.ts'),
  trainHeads: () => import('./trainHeads.ts'),
  tuningConfig: () => import('./tuningConfig.ts'),
  variants: () => import('./variants.ts'),
  warmUp: () => import('./warmUp.ts'),
};

export type JobName = keyof typeof JOBS;

type Run<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>['run'];

export type InputOf<Name extends JobName> = Parameters<Run<Name>>[0];
export type OutputOf<Name extends JobName> = Awaited<ReturnType<Run<Name>>>;
export type PartialOf<Name extends JobName> =
  Parameters<Run<Name>>[1] extends JobContext<infer Partial> ? Partial : never;
