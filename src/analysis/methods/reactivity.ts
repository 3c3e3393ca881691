import { roundedTracks } from './numbers.ts';
import type { Method } from './types.ts';

export const reactivity: Method<'reactivity'> = {
  title: 'Reactivity',
  run: ({ model, bases, task }) => model.predict(bases, task),
  toJson: roundedTracks,
};
