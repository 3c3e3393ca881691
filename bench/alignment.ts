// Scores RNABERT's alignment and plain Needleman-Wunsch on BRAliBase 2.
// npx tsx bench/alignment.ts [alignments a family; all by default]
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import {
  alignEmbeddings,
  alignSequences,
  columnsOf,
  identityOf,
  type Column,
} from '../src/bio/alignment.ts';
import { encode } from '../src/bio/sequence.ts';
import type { Embedding } from '../src/inference/models/embedding.ts';
import { rnabert } from '../src/inference/models/rnabert/info.ts';
import { load } from '../src/inference/models/rnabert/model.ts';
import { createNodeRuntime } from '../src/inference/runtime/node.ts';
import { UNWATCHED } from '../src/inference/task.ts';
import { referencePath, referenceRows } from '../test/reference.ts';

interface Reference {
  id: string;
  family: string;
  rows: Record<string, string>;
}

interface Score {
  family: string;
  identity: number;
  rnabert: number;
  plain: number;
}

const SEED = 1;

function sample(references: Reference[], perFamily: number): Reference[] {
  const key = ({ id }: Reference): string =>
    createHash('sha256').update(`${SEED}:${id}`).digest('hex');
  const shuffled = references.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
  return [...new Set(references.map(({ family }) => family))].flatMap((family) =>
    shuffled.filter((reference) => reference.family === family).slice(0, perFamily),
  );
}

/** Over the columns that hold two bases. */
function f1(predicted: Column[], reference: Column[]): number {
  const matches = (columns: Column[]): string[] =>
    columns.filter(({ a, b }) => a !== null && b !== null).map(({ a, b }) => `${a}:${b}`);
  const [found, wanted] = [matches(predicted), new Set(matches(reference))];
  return (2 * found.filter((match) => wanted.has(match)).length) / (found.length + wanted.size);
}

const perFamily = Number(process.argv[2] ?? Infinity);
if (!(perFamily >= 1)) throw new RangeError('Give the number of alignments a family, or nothing.');

const model = await load({
  info: rnabert,
  runtime: createNodeRuntime(),
  read: (name) => readFile(referencePath('weights/rnabert', name)),
  warn: console.warn,
});

const embeddings = new Map<string, Embedding>();
const scores: Score[] = [];
const references = referenceRows<Reference>('data/other/bralibase2_dataset1.jsonl.gz');
for (const { family, rows } of sample(references, perFamily)) {
  const members = [];
  for (const row of Object.values(rows)) {
    const sequence = row.replaceAll('-', '');
    const bases = encode(sequence);
    const embedding = embeddings.get(sequence) ?? (await model.embed(bases, UNWATCHED));
    embeddings.set(sequence, embedding);
    members.push({ row, bases, embedding });
  }
  for (const [index, a] of members.entries()) {
    for (const b of members.slice(index + 1)) {
      const reference = columnsOf(a.row, b.row);
      scores.push({
        family,
        identity: identityOf(reference, a.bases, b.bases),
        rnabert: f1(alignEmbeddings(a.embedding, b.embedding).columns, reference),
        plain: f1(alignSequences(a.bases, b.bases).columns, reference),
      });
    }
  }
}

function report(label: string, group: Score[]): void {
  const mean = (method: 'rnabert' | 'plain'): string =>
    (group.reduce((sum, score) => sum + score[method], 0) / group.length).toFixed(3);
  console.log(`| ${label} | ${group.length} | ${mean('rnabert')} | ${mean('plain')} |`);
}

console.log('| Set | Pairs | RNABERT | Needleman-Wunsch |\n| --- | --: | --: | --: |');
for (const family of new Set(scores.map((score) => score.family))) {
  report(
    family,
    scores.filter((score) => score.family === family),
  );
}
report(
  'Identity under 50%',
  scores.filter(({ identity }) => identity < 0.5),
);
report('All', scores);
