import type { Analysis } from '../../inference/models/types.ts';
import { accessibility } from './accessibility.ts';
import { embedding } from './embedding.ts';
import { expression } from './expression.ts';
import { mpra } from './mpra.ts';
import { reactivity } from './reactivity.ts';
import { splice } from './splice.ts';
import { structure } from './structure.ts';
import type { Method } from './types.ts';

export const METHODS: { [A in Analysis]: Method<A> } = {
  reactivity,
  structure,
  splice,
  expression,
  mpra,
  accessibility,
  embedding,
};
