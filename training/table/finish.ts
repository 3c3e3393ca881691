/**
 * finish.ts PREPARED SIDE, with a `Trained` on standard input.
 * Makes the head file, checks it against PyTorch and scores it on one side, with the app's own
 * code. Writes `{text, difference, scores}`.
 */
import { readFileSync } from 'node:fs';
import { text as readText } from 'node:stream/consumers';
import { openBackbone } from '../../src/analysis/backbones.ts';
import { createNodeLibrary } from '../../src/analysis/node.ts';
import { encode } from '../../src/bio/sequence.ts';
import type { Subset } from '../../src/finetune/data/split.ts';
import { parseWithFloats } from '../../src/finetune/floats.ts';
import { writeHeadFile } from '../../src/finetune/head/file.ts';
import { runHead, type Head } from '../../src/finetune/head/head.ts';
import { scoreHead, tuneThreshold } from '../../src/finetune/train/evaluate.ts';
import { FeatureStore } from '../../src/finetune/train/featureStore.ts';
import { fromBase64 } from '../../src/formats/base64.ts';
import type { Scores } from '../../src/metrics/metric.ts';
import { fromPlain, type Prepared } from './prepared.ts';

interface Trained {
  /** In base64. */
  onnx: string;
  /** Each task's weights, and what PyTorch makes of some sequences with them. */
  heads: { weights: Float32Array; checks: { sequence: string; logits: Float32Array }[] }[];
}

const [path, side] = process.argv.slice(2) as [string, Subset];
const { config, backbone, folding, tasks } = parseWithFloats(
  readFileSync(path, 'utf8'),
) as Prepared;
const trained = parseWithFloats(await readText(process.stdin)) as Trained;

const onnx = fromBase64(trained.onnx);
const network = await openBackbone(createNodeLibrary(), backbone.id, {
  version: backbone.version,
  graph: onnx,
});
const store = new FeatureStore(network, 0);
const source = { store, tick: () => Promise.resolve() };

const heads: Head[] = [];
const scores: [string, Scores][] = [];
let difference = 0;
for (const [index, data] of tasks.entries()) {
  const { weights, checks } = trained.heads[index];
  const head = await tuneThreshold(
    { ...data.head, weights },
    data.validation.map(fromPlain),
    source,
  );
  for (const { sequence, logits } of checks) {
    const bases = encode(sequence);
    const own = runHead(head, backbone.width, await store.get(head.task.level, bases), bases);
    own.logits.forEach(
      (logit, k) => (difference = Math.max(difference, Math.abs(logit - logits[k]))),
    );
  }
  heads.push(head);
  scores.push([head.task.name, await scoreHead(head, data[side].map(fromPlain), source)]);
}

const text = writeHeadFile({ name: config.name, backbone, heads, network: { onnx, folding } });
process.stdout.write(JSON.stringify({ text, difference, scores: Object.fromEntries(scores) }));
