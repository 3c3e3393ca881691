import { toDotBracket } from '../../bio/dotBracket.ts';
import { rounded } from './numbers.ts';
import type { Method } from './types.ts';

export const structure: Method<'structure'> = {
  title: 'Structure prediction',
  run: ({ model, bases, task }) => model.predict(bases, task),
  toJson: ({ pairs }, length) => ({
    pairs: pairs.map(({ i, j, p }) => [i + 1, j + 1, rounded(p)]),
    dotBracket: toDotBracket(pairs, length),
  }),
  standIn: {
    model: 'ribolens-fold',
    caveat: 'Banded folding finds no pseudoknots, non-canonical pairs or long-range pairs.',
  },
};
