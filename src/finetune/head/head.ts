import { callPairs, collectProbabilities, type Structure } from '../../bio/pairs.ts';
import type { Bases } from '../../bio/sequence.ts';
import { FormatError, quote } from '../../formats/problem.ts';
import type { Task } from '../../inference/task.ts';
import { kmerBackbone, type Backbone, type BackboneIdentity } from '../backbone.ts';
import { MAX_PAIR_LENGTH, pairIndex, type LabelTask } from '../task.ts';
import { baseFeatures, featuresAt, standardise, type Scaling } from './features.ts';
import { activate, type LabelScale } from './loss.ts';
import { forward, planNetwork, type HeadShape, type Pass } from './network.ts';

/** A second network of its head's task and shape, which reads k-mers in place of the embeddings. */
export interface KmerHead {
  k: number;
  /** Its share of each logit, from 0 to 1. */
  share: number;
  scaling: Scaling;
  weights: Float32Array;
}

/** Everything that turns a backbone's embeddings into one task's predictions. */
export interface Head {
  task: LabelTask;
  shape: HeadShape;
  scaling: Scaling;
  labelScale: LabelScale;
  /** Probabilities over this are calls. */
  threshold: number;
  weights: Float32Array;
  kmers?: KmerHead;
}

/** The heads of one run, which a head file holds. */
export interface HeadSet {
  name: string;
  backbone: BackboneIdentity;
  /** The whole backbone, if it was trained too, and the version of the folding that it read. */
  network?: { onnx: Uint8Array; folding: string };
  heads: Head[];
}

export interface Prediction {
  task: LabelTask;
  /**
   * `outputWidth(task)` numbers or probabilities for the sequence, for each base, or for each
   * pair in the order of `pairIndex`.
   */
  values: Float32Array;
  /** Binary pair tasks: the same, as a structure to draw. */
  structure?: Structure;
}

export const predictsStructure = ({ level, type }: LabelTask): boolean =>
  level === 'pair' && type === 'binary';

export function runHead(head: Head, width: number, features: Float32Array, bases: Bases): Pass {
  const network = planNetwork(head.task, width, head.shape);
  return forward(network, head.weights, standardise(features, head.scaling), bases);
}

export async function kmerLogits(
  head: Head,
  { k, scaling, weights }: Omit<KmerHead, 'share'>,
  bases: Bases,
): Promise<Float32Array> {
  const backbone = kmerBackbone(k);
  const features = featuresAt(head.task.level, await baseFeatures(backbone, bases), backbone.width);
  return runHead({ ...head, scaling, weights }, backbone.width, features, bases).logits;
}

export const mixLogits = (own: Float32Array, other: Float32Array, share: number): Float32Array =>
  own.map((logit, n) => (1 - share) * logit + share * other[n]);

/** A head's predicted values, from the embeddings and from its k-mers if it has them. */
export async function predictWith(
  head: Head,
  width: number,
  features: Float32Array,
  bases: Bases,
): Promise<Float32Array> {
  const { task, labelScale, kmers } = head;
  let { logits } = runHead(head, width, features, bases);
  if (kmers) logits = mixLogits(logits, await kmerLogits(head, kmers, bases), kmers.share);
  return activate(task, labelScale, logits);
}

export function toStructure(values: Float32Array, length: number, threshold: number): Structure {
  const probabilities = collectProbabilities(length, (i, j) => values[pairIndex(i, j, length)]);
  return { probabilities, pairs: callPairs(probabilities, threshold) };
}

/** The longest sequence that the heads take on this backbone. */
export function maxLengthOf({ heads }: HeadSet, backbone: Pick<Backbone, 'maxLength'>): number {
  const pairs = heads.some(({ task }) => task.level === 'pair');
  return Math.min(backbone.maxLength, pairs ? MAX_PAIR_LENGTH : Infinity);
}

/** One prediction a head. Throws a `FormatError` for a backbone of another width, or a length out of reach. */
export async function applyHeads(
  set: HeadSet,
  backbone: Backbone,
  bases: Bases,
  work?: Task,
): Promise<Prediction[]> {
  const { id, version, width } = set.backbone;
  if (id !== backbone.id || width !== backbone.width) {
    throw new FormatError(
      `${quote(set.name)} was trained on ${id}@${version}, and cannot read the embeddings of ${backbone.id}@${backbone.version}.`,
    );
  }
  const limit = maxLengthOf(set, backbone);
  if (bases.length === 0) throw new FormatError('There are no bases.');
  if (bases.length > limit) {
    throw new FormatError(
      `${quote(set.name)} takes up to ${limit} bases, and this has ${bases.length}. Choose a region.`,
    );
  }
  const rows = await baseFeatures(backbone, bases, work);
  const predictions: Prediction[] = [];
  for (const head of set.heads) {
    const { task, threshold } = head;
    const values = await predictWith(head, width, featuresAt(task.level, rows, width), bases);
    const structure = predictsStructure(task) && toStructure(values, bases.length, threshold);
    predictions.push({ task, values, ...(structure && { structure }) });
  }
  return predictions;
}
