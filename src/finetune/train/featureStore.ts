import type { Bases } from '../../bio/sequence.ts';
import type { Backbone } from '../backbone.ts';
import { baseFeatures, featuresAt } from '../head/features.ts';
import type { Level } from '../task.ts';

/**
 * Keeps features up to a budget, and computes the rest on demand. It evicts nothing: epochs are
 * shuffled, so no sequence is likelier to come next than another.
 */
export class FeatureStore {
  private readonly pooled = new Map<Bases, Float32Array>();
  private readonly perBase = new Map<Bases, Float32Array>();
  /** In bytes. */
  used = 0;
  /** Whether anything did not fit. */
  overflowed = false;
  /** How many times the backbone has run. */
  embedded = 0;

  constructor(
    readonly backbone: Backbone,
    private readonly budgetBytes: number,
  ) {}

  async get(level: Level, bases: Bases): Promise<Float32Array> {
    const cache = level === 'sequence' ? this.pooled : this.perBase;
    const kept = cache.get(bases);
    if (kept) return kept;
    if (!this.perBase.has(bases)) this.embedded++;
    const rows = this.perBase.get(bases) ?? (await baseFeatures(this.backbone, bases));
    const features = featuresAt(level, rows, this.backbone.width);
    if (this.used + features.byteLength > this.budgetBytes) this.overflowed = true;
    else {
      cache.set(bases, features);
      this.used += features.byteLength;
    }
    return features;
  }

  /** Frees the features of all other sequences. */
  keepOnly(wanted: ReadonlySet<Bases>): void {
    for (const cache of [this.pooled, this.perBase]) {
      for (const [bases, { byteLength }] of cache) {
        if (!wanted.has(bases) && cache.delete(bases)) this.used -= byteLength;
      }
    }
  }
}

/** What the steps of training and scoring draw on. */
export interface Source {
  store: FeatureStore;
  /** Called after each sequence: the place to report progress, and to be cancelled. */
  tick: () => Promise<void>;
}
