import { isConstrained } from '../../../bio/constraints.ts';
import type { Structure } from '../../../bio/pairs.ts';
import { decode, type Bases } from '../../../bio/sequence.ts';
import { manifest } from '../bundled.ts';
import type { LoadContext } from '../types.ts';
import { foldingEngine, spanOf, type FoldingEngine } from './engine.ts';

const { file, threshold } = manifest['ribolens-fold'];

/** Reactivity and structure fold the same sequence one after the other, so the last fold is kept. */
let last: { key: string; structure: Structure } | undefined;

export async function load({ read }: Pick<LoadContext, 'read'>): Promise<FoldingEngine> {
  const engine = foldingEngine(await read(file), threshold);
  return {
    async predict(bases: Bases, task, options = {}) {
      if (isConstrained(options)) return engine.predict(bases, task, options);
      const key = `${spanOf(bases.length, options)} ${decode(bases)}`;
      if (last?.key !== key) last = { key, structure: await engine.predict(bases, task, options) };
      // A result's arrays may be transferred to another thread.
      return structuredClone(last.structure);
    },
  };
}
