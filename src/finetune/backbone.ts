import { N, type Bases } from '../bio/sequence.ts';
import type { Task } from '../inference/task.ts';

/** A frozen network that describes each base of a sequence. */
export interface Backbone {
  id: string;
  version: string;
  width: number;
  maxLength: number;
  /** Length x width, the same on every call, in an array that the caller may keep. */
  embed(bases: Bases, task?: Task): Promise<Float32Array>;
}

export type BackboneIdentity = Pick<Backbone, 'id' | 'version' | 'width'>;

export const MAX_K = 5;

/** The baseline: marks the k-mer centred on each base. Pooled, these are k-mer frequencies. */
export function kmerBackbone(k: number): Backbone {
  const width = 4 ** k;
  const embed = (bases: Bases): Promise<Float32Array> => {
    const values = new Float32Array(bases.length * width);
    for (let end = 0, run = 0, code = 0; end < bases.length; end++) {
      run = bases[end] === N ? 0 : run + 1;
      code = (code * 4 + (bases[end] & 3)) % width;
      if (run >= k) values[(end - (k >> 1)) * width + code] = 1;
    }
    return Promise.resolve(values);
  };
  return { id: `${k}-mers`, version: '1', width, maxLength: Infinity, embed };
}
