import { analyse } from '../../analysis/analyse.ts';
import { embedding } from '../../analysis/methods/embedding.ts';
import { roundedAll } from '../../analysis/methods/numbers.ts';
import { parsePositions } from '../../bio/masks.ts';
import { modelOf } from '../../formats/export/values.ts';
import { listOf, oneOf, UsageError } from '../arguments.ts';
import { EMBEDDING_MODEL_FLAG, embeddingModel, writeRow } from '../embeddings.ts';
import { LINES_FLAGS, readSequences } from '../input.ts';
import { LIBRARY_FLAGS, openLibrary, type LibraryFlag } from '../library.ts';
import { progressOf } from '../terminal.ts';
import type { Command } from './types.ts';

const EXTRAS = ['bases', 'likelihood'] as const;

export const command: Command<'model' | LibraryFlag | 'separate-lines' | 'include' | 'mask'> = {
  summary: 'Embed every record, fill in masked bases and score substitutions',
  operands: ['FILE'],
  flags: {
    model: EMBEDDING_MODEL_FLAG,
    ...LIBRARY_FLAGS,
    ...LINES_FLAGS,
    include: {
      value: 'A,B',
      list: true,
      help: "bases: each base's embedding; likelihood: each base's and substitution's score",
    },
    mask: { value: '12,34-36', list: true, help: 'Positions to hide together and predict' },
  },

  async run([path], flags, terminal) {
    const info = embeddingModel(flags.model);
    const extras = listOf(flags.include).map((extra) => oneOf('include', extra, EXTRAS));
    const likelihood = extras.includes('likelihood');
    if ((likelihood || flags.mask) && !info.predictsMasked) {
      throw new UsageError(`${info.name} cannot predict masked bases. Add --model rnaernie.`);
    }
    const masked = parsePositions(flags.mask ?? '', info.maxLength);
    if (typeof masked === 'string') throw new UsageError(`--mask: ${masked}`);
    const library = openLibrary(flags, terminal);

    const records = await readSequences(path, terminal, flags);
    for (const [index, record] of records.entries()) {
      const { id, sequence } = record;
      await writeRow(terminal, id, async () => {
        const { model, value, warnings } = await analyse(
          library,
          { analysis: 'embedding', model: info.id, record, options: { masked, likelihood } },
          progressOf(terminal, `Record ${index + 1} of ${records.length}`),
        );
        const { width, perBase } = value;
        const vectorAt = (at: number): number[] =>
          roundedAll(perBase.subarray(at * width, (at + 1) * width));
        return {
          id,
          length: sequence.length,
          model: modelOf({ model }),
          warnings: [...record.warnings, ...warnings],
          ...(embedding.toJson(value, sequence.length) as object),
          ...(extras.includes('bases') && { bases: Array.from(sequence, (_, at) => vectorAt(at)) }),
        };
      });
    }
  },
};
