// Compiled, never run. It spells out each released type, so that a change to one is an error.
import * as ribolens from '../../src/index.ts';

type Strand = '+' | '-';
type Range = { start: number; end: number };
type Pair = { i: number; j: number };
type Tracks = Record<'heart' | 'liver' | 'brain' | 'testis', Float32Array>;
type Probabilities = { i: Uint32Array; j: Uint32Array; p: Float32Array };
type Change = { offset: number; position: number; delta: number; ref: number; alt: number } | null;
type Problem = { message: string; line?: number; id?: string };
type SequenceRecord = {
  id: string;
  description?: string;
  sequence: string;
  warnings: string[];
  locus?: Range & { chrom: string; strand: Strand };
  transcripts?: { id: string; gene?: string; strand: Strand; exons: Range[]; cds?: Range }[];
  pairs?: Pair[];
  fields?: Record<string, string>;
};
type Result<Value> = {
  analysis: string;
  model: { id: string; version: string; sha256?: Record<string, string> };
  value: Value;
  warnings: string[];
};
type Window = {
  strand: Strand;
  position: number;
  window: Range;
  padding: { upstream: number; downstream: number };
  outputs: string[];
  scan?: { step: number };
  mutagenesis?: { range: Range; deltas: Float32Array[] };
};

declare function is<Type>(value: Type): void;
declare const record: SequenceRecord;
declare const problem: Problem;
declare const input: string | Uint8Array;
declare const task: { progress(share: number): Promise<void> };

// Reading
const reading: ribolens.Reading = ribolens.readRecords(input, 'a.fa');
is<{ records: SequenceRecord[]; problems: Problem[]; warnings: string[] }>(reading);
is<ribolens.SequenceRecord>(record);
is<ribolens.Problem>(problem);
is<string>(ribolens.describeProblem(problem));

// Analysing
const models: ribolens.ModelLibrary = ribolens.openModels();
is<ribolens.ModelLibrary>(ribolens.openModels('weights'));
is<ribolens.Task>(task);
is<ribolens.Analysis[]>([
  'reactivity',
  'structure',
  'splice',
  'expression',
  'mpra',
  'accessibility',
  'embedding',
]);
const request: ribolens.Request<'reactivity'> = { analysis: 'reactivity', record, model: 'id' };
const reactivity: ribolens.Result<'reactivity'> = await ribolens.analyse(models, request, task);
is<Result<{ '2A3': Float32Array; DMS: Float32Array }>>(reactivity);
const constraints = { paired: [1], unpaired: [2], pairingBonus: [0] };
is<Result<{ pairs: (Pair & { p: number })[]; probabilities: Probabilities }>>(
  await ribolens.analyse(models, { analysis: 'structure', record, options: { constraints } }),
);
is<Result<{ score: Tracks; usage?: Tracks }>>(
  await ribolens.analyse(models, {
    analysis: 'splice',
    record,
    options: { strand: '-', usage: false },
  }),
);
const window = { strand: '+', scan: true, step: 5, mutagenesis: { start: 0, end: 1 } } as const;
is<Result<Window & { value: number; halfLife: number[]; transcript?: string }>>(
  await ribolens.analyse(models, {
    analysis: 'expression',
    record,
    options: { ...window, tss: 1, transcript: 'id', halfLife: [0] },
  }),
);
is<Result<Window & { activity: Float32Array }>>(
  await ribolens.analyse(models, { analysis: 'mpra', record, options: { ...window, centre: 1 } }),
);
is<Result<Window & Record<'cells' | 'logits' | 'depthCorrected', Float32Array>>>(
  await ribolens.analyse(models, {
    analysis: 'accessibility',
    record,
    options: { ...window, centre: 1, groups: [{ name: 'a', cells: [0] }], atlas: true },
  }),
);
is<Result<{ width: number; mean: Float32Array; perBase: Float32Array }>>(
  await ribolens.analyse(models, {
    analysis: 'embedding',
    record,
    options: { masked: [1], likelihood: true },
  }),
);

const prediction: ribolens.Prediction = ribolens.toPrediction(record, [reactivity]);
is<{ id: string; length: number; sequence: string; warnings: string[]; reactivity?: unknown }>(
  prediction,
);
is<string | undefined>(prediction.models.structure);

const info: ribolens.ModelInfo = ribolens.CATALOGUE[0];
is<Record<'id' | 'version' | 'analysis' | 'name' | 'summary' | 'licence' | 'citation', string>>(
  info,
);
is<{ origin: 'bundled' | 'published'; maxLength: number; files: readonly { name: string }[] }>(
  info,
);
is<{ threshold?: number; source?: string; predictsMasked?: true; foldingEngine?: true }>(info);

is<Error & { failure: ribolens.Failure }>(new ribolens.AnalysisError('', { kind: 'empty' }));
is<ribolens.Failure[]>([
  { kind: 'too-long', analysis: 'splice', length: 2, limit: 1 },
  { kind: 'setting', setting: 'tss' },
  { kind: 'unknown-model', model: 'id' },
  { kind: 'model-file', model: 'id', file: 'name', missing: true },
]);

// Folding
const scores = await ribolens.foldingScores(models, 'eternafold');
const bases: Uint8Array = ribolens.encode('ACGU');
const options: ribolens.FoldOptions = { ...constraints, span: 100 };
is<{ pairs: Pair[]; score: number }>(ribolens.bestStructure(bases, scores, options));
is<{ logPartition: number; probabilities: Probabilities }>(ribolens.foldEnsemble(bases, scores));
const pairs: ribolens.Pair[] = ribolens.fromDotBracket('(...)');
is<Pair[]>(pairs);
is<string>(ribolens.toDotBracket([{ i: 0, j: 4 }], 5));

// Variants
const variants = ribolens.readVariants(input, 'a.vcf');
is<{ rows: { text: string; line?: number }[]; problems: Problem[]; warnings: string[] }>(variants);
const results: ribolens.VariantResults = await ribolens.scoreVariants(
  models,
  {
    records: [record],
    rows: variants.rows,
    model: 'id',
    defaultRecord: 0,
    tracks: false,
    options: { distance: 10, strand: '-', defaultStrand: '+', mask: true },
  },
  task,
);
is<{ model: { id: string; version: string }; distance: number; warnings: string[] }>(results);
for (const outcome of results.outcomes) {
  is<Record<string, unknown>>(ribolens.variantJson(outcome, results));
  is<string>(outcome.row.text);
  if (ribolens.isScored(outcome)) {
    is<{ chrom: string; pos: number; ref: string; alt: string }>(outcome.variant);
    is<{ strand: Strand; gene?: string; masked: boolean; warnings: string[] }>(outcome);
    is<{ record: number; index: number; range: Range }>(outcome);
    is<{ gain: Change; loss: Change }>(outcome.effect);
    is<{ gain: Change; loss: Change }>(outcome.effect.tissues.brain);
  } else is<string>(outcome.error);
}

// Metrics
is<number>(ribolens.pairScores(pairs, pairs).f1);
const scored: ribolens.ScoredTask = { type: 'regression' };
is<number>(ribolens.score(scored, [0.1], [0]).mae);
const scorer = ribolens.createScorer({ type: 'binary' }, { mode: 'streaming' });
scorer.update([0.9], [1]);
is<number>(scorer.compute().auroc);
