import { toDotBracket } from '../bio/dotBracket.ts';
import { encode } from '../bio/sequence.ts';
import { readHeadFile, writeHeadFile } from '../finetune/head/file.ts';
import { applyHeads, maxLengthOf, type HeadSet, type Prediction } from '../finetune/head/head.ts';
import { outputWidth } from '../finetune/task.ts';
import { quote } from '../formats/problem.ts';
import { ribolensFold } from '../inference/models/ribolens-fold/info.ts';
import { sha256Of } from '../inference/store/verify.ts';
import type { Task } from '../inference/task.ts';
import { openBackbone, type OpenBackbone } from './backbones.ts';
import type { ModelLibrary } from './library.ts';
import { tooLong } from './limits.ts';
import { rounded, roundedAll } from './methods/numbers.ts';
import type { ModelIdentity } from './types.ts';

export interface SavedHeads {
  /** The start of the hash of what the file holds, however it is spaced. */
  id: string;
  set: HeadSet;
}

export interface HeadResult {
  /** The heads' name, and as a version their id and the backbone that ran. */
  model: ModelIdentity;
  predictions: Prediction[];
  warnings: string[];
}

export interface HeadAnalysis {
  name: string;
  run(sequence: string, task?: Task): Promise<HeadResult>;
  release(): Promise<void>;
}

/** Throws a `FormatError` that names what is wrong. */
export async function readHeads(text: string): Promise<SavedHeads> {
  const set = readHeadFile(text);
  const hash = await sha256Of(new TextEncoder().encode(writeHeadFile(set)));
  return { id: hash.slice(0, 12), set };
}

function versionWarnings({ name, backbone, network }: HeadSet, current: OpenBackbone): string[] {
  const [id, then, now] = network
    ? [ribolensFold.id, network.folding, ribolensFold.version]
    : [backbone.id, backbone.version, current.version];
  if (then === now) return [];
  return [
    `${quote(name)} was trained on version ${then} of ${id}, and ran on version ${now}. ` +
      'Its predictions may be far off: train it again.',
  ];
}

/** Loads the heads' backbone, and gives them as an analysis. */
export async function openHeads(
  library: ModelLibrary,
  { id, set }: SavedHeads,
): Promise<HeadAnalysis> {
  const opened = await openBackbone(library, set.backbone.id, {
    version: set.backbone.version,
    graph: set.network?.onnx,
  });
  const backbone = set.network ? { ...opened, ...set.backbone } : opened;
  const limit = maxLengthOf(set, backbone);
  const version = set.network ? id : `${id} on ${backbone.id} ${backbone.version}`;
  return {
    name: set.name,
    async run(sequence, task) {
      const { length } = sequence;
      if (length > limit) throw tooLong(quote(set.name), { analysis: 'embedding', length, limit });
      return {
        model: { id: set.name, version },
        predictions: await applyHeads(set, backbone, encode(sequence), task),
        warnings: [...backbone.warnings, ...versionWarnings(set, backbone)],
      };
    },
    release: async () => backbone.release?.(),
  };
}

/** A task's field in the output of `predict`: plain numbers, and positions from 1. */
export function predictionToJson({ task, values, structure }: Prediction, length: number): object {
  const { level, type, classes } = task;
  if (structure) {
    const pairs = structure.pairs.map(({ i, j, p }) => [i + 1, j + 1, rounded(p)]);
    return { level, type, pairs, dotBracket: toDotBracket(structure.pairs, length) };
  }
  const width = outputWidth(task);
  const output = (k: number): number | number[] =>
    level === 'sequence'
      ? rounded(values[k])
      : roundedAll(values.filter((_, n) => n % width === k));
  if (type === 'regression') return { level, type, value: output(0) };
  const names = type === 'binary' ? classes.slice(1) : classes;
  return {
    level,
    type,
    probability: Object.fromEntries(names.map((name, k) => [name, output(k)])),
  };
}
