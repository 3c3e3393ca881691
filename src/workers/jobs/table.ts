import type { JobContext } from './types.ts';

/** Each kind of job is a file that exports `run`. Its code is fetched when it is first needed. */
export const JOBS = {
  analyse: () => import('./analyse.ts'),
  read: () => import('./read.ts'),
  warmUp: () => import('./warmUp.ts'),
};

export type JobName = keyof typeof JOBS;

type Run<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>['run'];

export type InputOf<Name extends JobName> = Parameters<Run<Name>>[0];
export type OutputOf<Name extends JobName> = Awaited<ReturnType<Run<Name>>>;
export type PartialOf<Name extends JobName> =
  Parameters<Run<Name>>[1] extends JobContext<infer Partial> ? Partial : never;
