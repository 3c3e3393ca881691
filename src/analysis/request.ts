import type { Constraints } from '../bio/fold/problem.ts';
import type { SequenceRecord } from '../bio/record.ts';
import type { Range, Strand } from '../bio/sequence.ts';
import { findModel } from '../inference/models/catalogue.ts';
import { RuntimeCrash } from '../inference/runtime/crash.ts';
import { AnalysisError } from './errors.ts';
import type { Options, Request, Result } from './types.ts';

// What the page, the command and the library must agree on before a model runs. It loads no model.

/** Fixed, so that a release with more analyses does not change what a script gets. */
export const MAIN_ANALYSES = ['reactivity', 'structure', 'splice'] as const;
export type MainAnalysis = (typeof MAIN_ANALYSES)[number];

/** The strand of a record's transcripts, if they all lie on one. */
export function annotatedStrand(record?: SequenceRecord): Strand | undefined {
  const strands = new Set(record?.transcripts?.map(({ strand }) => strand));
  return strands.size === 1 ? [...strands][0] : undefined;
}

/** `annotated` is the strand of each record's own transcripts, or else plus. */
export type StrandChoice = Strand | 'annotated';

export function strandFor(record?: SequenceRecord, choice: StrandChoice = 'annotated'): Strand {
  return choice === 'annotated' ? (annotatedStrand(record) ?? '+') : choice;
}

/** All that a main result depends on, besides its record and the model's version. */
export interface RunSpec<A extends MainAnalysis = MainAnalysis> {
  analysis: A;
  /** The id of the model that was asked for. A fallback may run in its place. */
  chosen: string;
  region: Range | null;
  strand: Strand;
  /** Structure only: the furthest that partners may lie apart, if the user chose it. */
  span?: number;
}

/** With a `region`, the value covers only that, and its positions count from the region's start. */
export type MainResult<A extends MainAnalysis = MainAnalysis> = Result<A> & RunSpec<A>;

/** Leaves out the settings that the analysis ignores, so that equal work has an equal key. */
export function runSpec<A extends MainAnalysis>(
  analysis: A,
  chosen: string,
  { region = null, strand = '+', span }: Partial<Pick<RunSpec, 'region' | 'strand' | 'span'>>,
): RunSpec<A> {
  return analysis === 'splice'
    ? { analysis, chosen, region: null, strand }
    : { analysis, chosen, region, strand: '+', ...(analysis === 'structure' && span && { span }) };
}

export function cacheKey({ analysis, chosen, region, strand, span }: RunSpec): string {
  return JSON.stringify([analysis, chosen, region?.start, region?.end, strand, span]);
}

/** A bundled model gives usage for free. A published one needs more networks, so it must be asked. */
export function computesUsage({ analysis, chosen }: RunSpec, wanted: boolean): boolean {
  return analysis === 'splice' && (wanted || findModel(chosen)?.origin === 'bundled');
}

/** Whether a stored result can be used in place of a run. */
export function satisfies(
  result: MainResult,
  spec: RunSpec,
  { usage, version }: { usage?: boolean; version?: string } = {},
): boolean {
  return (
    cacheKey(result) === cacheKey(spec) &&
    (!usage || ('score' in result.value && result.value.usage !== undefined)) &&
    (version === undefined || result.model.version === version)
  );
}

export function requestFor<A extends MainAnalysis>(
  record: SequenceRecord,
  spec: RunSpec<A>,
  { usage = false, constraints }: { usage?: boolean; constraints?: Constraints } = {},
): Request<A> {
  const { analysis, chosen: model, region, strand, span } = spec;
  const options =
    analysis === 'splice' ? { strand, usage: computesUsage(spec, usage) } : { constraints, span };
  return { analysis, model, record, region: region ?? undefined, options: options as Options[A] };
}

/** The model itself if it takes constraints, and otherwise the bundled folding engine. */
export function engineFor(model: string): string {
  return findModel(model)?.foldingEngine ? model : 'ribolens-fold';
}

/** Whether every later record would meet this error too. Any other costs only its own record. */
export function endsRun(error: unknown): boolean {
  if (error instanceof AnalysisError)
    return ['model-file', 'unknown-model'].includes(error.failure.kind);
  return error instanceof RuntimeCrash || (error instanceof Error && error.name === 'AbortError');
}
