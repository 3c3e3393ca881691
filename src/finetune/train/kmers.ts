import type { Example } from '../data/dataset.ts';
import { kmerLogits, mixLogits, runHead, type Head, type KmerHead } from '../head/head.ts';
import { lossOf } from '../head/loss.ts';
import { denseLabels } from '../task.ts';
import type { Source } from './featureStore.ts';

const SHARES = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
/** A smaller fall in the validation loss is not worth a second network. */
const LEAST_GAIN = 0.01;

/** The head with the k-mer head beside it, at the share with the lowest validation loss. */
export async function withKmers(
  head: Head,
  kmers: Omit<KmerHead, 'share'>,
  validation: readonly Example[],
  { store, tick }: Source,
): Promise<Head> {
  const { task, labelScale } = head;
  const losses = SHARES.map(() => 0);
  for (const { bases, labels } of validation) {
    const own = runHead(head, store.backbone.width, await store.get(task.level, bases), bases);
    const other = await kmerLogits(head, kmers, bases);
    const observed = denseLabels(task, labels, bases.length);
    SHARES.forEach((share, n) => {
      losses[n] += lossOf(task, labelScale, mixLogits(own.logits, other, share), observed).sum;
    });
    await tick();
  }
  const lowest = Math.min(...losses);
  if (lowest >= (1 - LEAST_GAIN) * losses[0]) return head;
  return { ...head, kmers: { ...kmers, share: SHARES[losses.indexOf(lowest)] } };
}
