import type { Bases } from '../../../bio/sequence.ts';
import { CheckpointError } from '../../checkpoints/checkpoint.ts';
import { readCheckpoint } from '../../checkpoints/read.ts';
import { subtask, type Task } from '../../task.ts';
import { windowsOf } from '../../windows.ts';
import { bertFeeds } from '../bert.ts';
import { embeddingOf } from '../embedding.ts';
import { checkLength } from '../limits.ts';
import { inStages } from '../stages.ts';
import type { Checker, Loader } from '../types.ts';
import { readConfig, readVocabulary } from './config.ts';
import { FILES } from './info.ts';
import { buildNetwork, PUBLISHED } from './network.ts';

/** A scan batches its masked copies up to this many tokens, so no tensor passes 13 MB. */
const BATCH_TOKENS = 512;

export const check: Checker = async (name, bytes) => {
  if (name === FILES.config) readConfig(bytes);
  else if (name === FILES.vocabulary) readVocabulary(bytes);
  else buildNetwork(await readCheckpoint(bytes), PUBLISHED);
};

export const load: Loader<'embedding'> = async ({ info, runtime, read }) => {
  const config = readConfig(await read(FILES.config));
  const vocabulary = readVocabulary(await read(FILES.vocabulary));
  if (vocabulary.size !== config.vocabulary) {
    throw new CheckpointError(
      `${FILES.vocabulary} has ${vocabulary.size} tokens and ${FILES.config} expects ` +
        `${config.vocabulary}. Take all three files from one release.`,
    );
  }
  const network = buildNetwork(await readCheckpoint(await read(FILES.weights)), config);
  const encode = inStages(runtime, network.encoder);
  const head = runtime.session(() => network.head.serialise());
  const { width } = config;

  function tokensOf(bases: Bases, masked: readonly number[] = []): Int32Array {
    const body = Array.from(bases, (base) => vocabulary.bases[base]);
    for (const position of masked) body[position] = vocabulary.mask;
    return Int32Array.of(vocabulary.start, ...body, vocabulary.end);
  }

  /** Runs one copy of the sequence for each set of positions, and predicts them all in order. */
  async function predictMasked(
    bases: Bases,
    sets: (readonly number[])[],
    task: Task,
  ): Promise<Float32Array> {
    const { hidden } = await encode(bertFeeds(sets.map((set) => tokensOf(bases, set))), task);
    const rows = sets.flatMap((set, copy) => set.map((i) => copy * hidden.dims[1] + i + 1));
    const picked = new Float32Array(rows.length * width);
    rows.forEach((row, k) =>
      picked.set(hidden.data.subarray(row * width, (row + 1) * width), k * width),
    );
    const { probabilities } = await head.run({
      hidden: { data: picked, dims: [rows.length, width] },
      choices: { data: Int32Array.from(vocabulary.bases.slice(0, 4)), dims: [4] },
    });
    return probabilities.data;
  }

  return {
    async embed(bases, task) {
      checkLength(bases, info);
      const { hidden } = await encode(bertFeeds([tokensOf(bases)]), task);
      return embeddingOf(hidden.data.slice(width, -width), width);
    },
    masked: {
      async fill(bases, positions, task) {
        checkLength(bases, info);
        if (positions.some((position) => bases[position] === undefined)) {
          throw new RangeError('A masked position lies outside the sequence.');
        }
        return positions.length > 0 ? predictMasked(bases, [positions], task) : new Float32Array();
      },
      async scan(bases, task) {
        checkLength(bases, info);
        const probabilities = new Float32Array(4 * bases.length).fill(NaN);
        const batches = windowsOf(bases.length, Math.floor(BATCH_TOKENS / (bases.length + 2)));
        for (const [index, { keep }] of batches.entries()) {
          const sets = Array.from({ length: keep.end - keep.start }, (_, k) => [keep.start + k]);
          const batch = await predictMasked(bases, sets, subtask(task, index, batches.length));
          probabilities.set(batch, 4 * keep.start);
          await task.progress((index + 1) / batches.length, () => probabilities.slice());
        }
        return probabilities;
      },
    },
  };
};
