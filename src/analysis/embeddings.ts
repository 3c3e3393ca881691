import {
  alignEmbeddings,
  alignSequences,
  gappedRows,
  identityOf,
  type Alignment,
} from '../bio/alignment.ts';
import { principalComponents, type Component } from '../bio/projection.ts';
import type { SequenceRecord } from '../bio/record.ts';
import { encode } from '../bio/sequence.ts';
import { subtask, UNWATCHED, type Task } from '../inference/task.ts';
import { analyse } from './analyse.ts';
import { modelInfo } from './chooseModel.ts';
import { AnalysisError } from './errors.ts';
import type { ModelLibrary } from './library.ts';
import { nucleotides } from './limits.ts';
import type { ModelIdentity, Result } from './types.ts';

export interface EmbeddingsRequest {
  records: readonly SequenceRecord[];
  /** A catalogue id; the default embedding model if left out. */
  model?: string;
}

export interface EmbeddingMap {
  model: ModelIdentity;
  warnings: string[];
  /** Which of the records are on the map. */
  indices: number[];
  means: Float32Array[];
  /** The first two principal components of the means. */
  components: Component[];
}

export interface ScoredAlignment extends Alignment {
  /** The two sequences with `-` at their gaps. */
  rows: [string, string];
  identity: number;
}

export interface PairAlignment {
  model: ModelIdentity;
  warnings: string[];
  /** By the similarity of the bases' embeddings. */
  structural: ScoredAlignment;
  /** By the bases alone. */
  plain: ScoredAlignment;
}

const MAX_MAPPED = 20_000;
const MAX_NAMED = 5;

/** Maps the records by their mean embeddings. Those that are too long are left out, and named. */
export async function mapEmbeddings(
  library: ModelLibrary,
  { records, model }: EmbeddingsRequest,
  task: Task = UNWATCHED,
): Promise<EmbeddingMap> {
  const { name, maxLength } = modelInfo('embedding', model);
  const fits = ({ sequence }: SequenceRecord): boolean => sequence.length <= maxLength;
  const indices = [...records.keys()].filter((index) => fits(records[index]));
  if (indices.length < 2 || indices.length > MAX_MAPPED) {
    throw new Error(
      `A map takes 2 to ${MAX_MAPPED.toLocaleString('en-GB')} records of up to ` +
        `${nucleotides(maxLength)}, and this list has ${indices.length.toLocaleString('en-GB')}.`,
    );
  }
  const results: (Omit<Result<'embedding'>, 'value'> & { mean: Float32Array })[] = [];
  for (const [done, index] of indices.entries()) {
    const request = { analysis: 'embedding', model, record: records[index] } as const;
    const { value, ...result } = await analyse(
      library,
      request,
      subtask(task, done, indices.length),
    );
    results.push({ ...result, mean: value.mean });
  }

  const warnings = [...new Set(results.flatMap((result) => result.warnings))];
  const left = records.filter((record) => !fits(record)).map(({ id }) => id);
  if (left.length > 0) {
    const more = left.length > MAX_NAMED ? ` and ${left.length - MAX_NAMED} more` : '';
    warnings.push(
      `${name} takes up to ${nucleotides(maxLength)}, so the map leaves out ` +
        `${left.slice(0, MAX_NAMED).join(', ')}${more}.`,
    );
  }
  const means = results.map(({ mean }) => mean);
  const components = principalComponents(means);
  return { model: results[0].model, warnings, indices, means, components };
}

/** Aligns two records by their embeddings, and by their bases for comparison. */
export async function alignPair(
  library: ModelLibrary,
  { records: [a, b], model }: EmbeddingsRequest,
  task: Task = UNWATCHED,
): Promise<PairAlignment> {
  const { name, maxLength } = modelInfo('embedding', model);
  const long = [a, b].find(({ sequence }) => sequence.length > maxLength);
  if (long) {
    throw new AnalysisError(
      `${name} takes up to ${nucleotides(maxLength)}, and ${long.id} has ${nucleotides(long.sequence.length)}.`,
      { kind: 'setting', setting: 'records' },
    );
  }
  const embed = (record: SequenceRecord, index: number): Promise<Result<'embedding'>> =>
    analyse(library, { analysis: 'embedding', model, record }, subtask(task, index, 2));
  const [first, second] = [await embed(a, 0), await embed(b, 1)];
  const [basesA, basesB] = [encode(a.sequence), encode(b.sequence)];
  const scored = (alignment: Alignment): ScoredAlignment => ({
    ...alignment,
    rows: gappedRows(alignment, a.sequence, b.sequence),
    identity: identityOf(alignment.columns, basesA, basesB),
  });
  const warnings = [...new Set([...first.warnings, ...second.warnings])];
  if (first.model.id !== 'rnabert') {
    warnings.push(`The alignment's costs were chosen for RNABERT, and are untested with ${name}.`);
  }
  return {
    model: first.model,
    warnings,
    structural: scored(alignEmbeddings(first.value, second.value)),
    plain: scored(alignSequences(basesA, basesB)),
  };
}
