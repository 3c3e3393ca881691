/** What `prepare.ts` hands to the runner, and `finish.ts` reads again. */
import { decode, encode } from '../../src/bio/sequence.ts';
import type { BackboneIdentity } from '../../src/finetune/backbone.ts';
import type { Config } from '../../src/finetune/config.ts';
import type { Example } from '../../src/finetune/data/dataset.ts';
import type { Subset } from '../../src/finetune/data/split.ts';
import type { Head } from '../../src/finetune/head/head.ts';

export interface PlainExample {
  sequence: string;
  values: Float32Array;
  /** `rest` is null where the other pairs are unlabelled. */
  sparse?: { items: number[]; rest: number | null };
}

export interface Prepared {
  fingerprint: string;
  config: Config;
  backbone: BackboneIdentity;
  /** The version of the folding engine. */
  folding: string;
  tasks: ({ head: Head } & Record<Subset, PlainExample[]>)[];
}

export function toPlain({ bases, labels: { values, sparse } }: Example): PlainExample {
  return {
    sequence: decode(bases),
    values,
    sparse: sparse && { ...sparse, items: [...sparse.items] },
  };
}

export function fromPlain({ sequence, values, sparse }: PlainExample): Example {
  const pairs = sparse && { items: Uint32Array.from(sparse.items), rest: sparse.rest ?? NaN };
  return { bases: encode(sequence), labels: { values, sparse: pairs } };
}
