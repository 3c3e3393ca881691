import { decode } from '../../bio/sequence.ts';
import { FormatError } from '../../formats/problem.ts';
import type { Backbone } from '../backbone.ts';
import type { Config } from '../config.ts';
import type { Dataset } from '../data/dataset.ts';
import { hashText } from '../random.ts';
import type { Fit } from './fit.ts';

/** A run between two epochs. Plain data, for `postMessage` and IndexedDB. */
export interface TrainingCheckpoint {
  version: 1;
  fingerprint: string;
  /** By task, as far as the run has come. */
  heads: Fit[];
  baselines: Fit[];
}

/** Throws a `FormatError` unless the run can carry on from the checkpoint. */
export function checkResumable(checkpoint: TrainingCheckpoint, fingerprint: string): void {
  if (checkpoint.version !== 1) {
    throw new FormatError('The checkpoint is from a later release. Update Ribolens to resume it.');
  }
  if (checkpoint.fingerprint !== fingerprint) {
    throw new FormatError('The checkpoint is from other data, settings or backbone. Start afresh.');
  }
}

/** Differs between runs whose data, backbone or settings would give different weights. */
export function fingerprintOf(dataset: Dataset, backbone: Backbone, config: Config): string {
  let hash = hashText('');
  for (const { task, train, validation } of dataset.tasks) {
    hash = hashText(JSON.stringify([task, train.length]), hash);
    for (const { bases, labels } of [...train, ...validation]) {
      const { values, sparse } = labels;
      hash = hashText(
        `${decode(bases)} ${values.join()} ${sparse?.items.join()} ${sparse?.rest}`,
        hash,
      );
    }
  }
  return `${settingsHash(backbone, config)}-${hash}`;
}

function settingsHash(backbone: Backbone, config: Config): string {
  const { head, training, seed, baselineK } = config;
  const settings = [backbone.id, backbone.version, backbone.width, head, training, seed, baselineK];
  return String(hashText(JSON.stringify(settings)));
}

/** Whether the run had this backbone and these settings, whatever its data. */
export function startedWith(
  checkpoint: TrainingCheckpoint,
  backbone: Backbone,
  config: Config,
): boolean {
  return checkpoint.fingerprint.startsWith(`${settingsHash(backbone, config)}-`);
}
