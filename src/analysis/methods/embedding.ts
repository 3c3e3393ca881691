import { roundedAll } from './numbers.ts';
import type { Method } from './types.ts';

export const embedding: Method<'embedding'> = {
  title: 'Embedding',
  run: ({ model, bases, task }) => model.embed(bases, task),
  toJson: ({ mean }) => ({ mean: roundedAll(mean) }),
};
