import { alignPair, type ScoredAlignment } from '../../analysis/embeddings.ts';
import { rounded } from '../../analysis/methods/numbers.ts';
import { modelOf } from '../../formats/export/values.ts';
import { EMBEDDING_MODEL_FLAG, embeddingModel, writeRow } from '../embeddings.ts';
import { LINES_FLAGS, readSequences } from '../input.ts';
import { LIBRARY_FLAGS, openLibrary, type LibraryFlag } from '../library.ts';
import { progressOf } from '../terminal.ts';
import type { Command } from './types.ts';

function toJson({ rows, score, identity }: ScoredAlignment): object {
  return { rows, score: rounded(score), identity: rounded(identity) };
}

export const command: Command<'model' | LibraryFlag | 'separate-lines'> = {
  summary: 'Align the first record with each of the others, by embeddings and by bases',
  operands: ['FILE'],
  flags: { model: EMBEDDING_MODEL_FLAG, ...LIBRARY_FLAGS, ...LINES_FLAGS },

  async run([path], flags, terminal) {
    const model = embeddingModel(flags.model).id;
    const library = openLibrary(flags, terminal);
    const [first, ...others] = await readSequences(path, terminal, flags);
    if (others.length === 0) return terminal.error('An alignment needs at least two records.');

    for (const [index, other] of others.entries()) {
      await writeRow(terminal, other.id, async () => {
        const task = progressOf(terminal, `Pair ${index + 1} of ${others.length}`);
        const pair = await alignPair(library, { records: [first, other], model }, task);
        return {
          ids: [first.id, other.id],
          model: modelOf(pair),
          warnings: [...new Set([first, other, pair].flatMap(({ warnings }) => warnings))],
          structural: toJson(pair.structural),
          plain: toJson(pair.plain),
        };
      });
    }
  },
};
