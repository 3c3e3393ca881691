import { decode, type Bases } from '../../../bio/sequence.ts';
import type { Structure } from '../../../bio/pairs.ts';
import { manifest } from '../bundled.ts';
import type { LoadContext } from '../types.ts';
import { foldingEngine, type FoldingEngine } from './engine.ts';

const { file, threshold } = manifest['ribolens-fold'];

/** Reactivity and structure fold the same sequence one after the other, so the last fold is kept. */
let last: { sequence: string; structure: Structure } | undefined;

export async function load({ read }: Pick<LoadContext, 'read'>): Promise<FoldingEngine> {
  const engine = foldingEngine(await read(file), threshold);
  return {
    async predict(bases: Bases, task, constraints) {
      if (constraints) return engine.predict(bases, task, constraints);
      const sequence = decode(bases);
      if (last?.sequence !== sequence) {
        last = { sequence, structure: await engine.predict(bases, task) };
      }
      // A result's arrays may be transferred to another thread.
      return structuredClone(last.structure);
    },
  };
}
