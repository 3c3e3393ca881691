/**
 * prepare.ts CONFIG DATA_DIR VERSION [KEY=VALUE ...]
 * Reads and splits a table and starts its heads, all as the app does, and writes a `Prepared`.
 * VERSION is the backbone's, or empty for the current one.
 */
import { openBackbone } from '../../src/analysis/backbones.ts';
import { messageOf } from '../../src/analysis/errors.ts';
import { createNodeLibrary } from '../../src/analysis/node.ts';
import { Terminal } from '../../src/cli/terminal.ts';
import { readTraining } from '../../src/cli/training.ts';
import { stringifyWithFloats } from '../../src/finetune/floats.ts';
import { fingerprintOf } from '../../src/finetune/train/checkpoint.ts';
import { FeatureStore } from '../../src/finetune/train/featureStore.ts';
import { startHead } from '../../src/finetune/train/start.ts';
import { ribolensFold } from '../../src/inference/models/ribolens-fold/info.ts';
import { ribolensReactivity } from '../../src/inference/models/ribolens-reactivity/info.ts';
import { toPlain, type Prepared } from './prepared.ts';

const terminal = new Terminal(process);

async function prepare([path, folder, begunOn, ...overrides]: string[]): Promise<Prepared> {
  const { config, dataset } = await readTraining(path, { folder, overrides }, terminal);
  if (config.backbone !== ribolensReactivity.id) {
    throw new Error(`Only ${ribolensReactivity.id} can be trained whole, not ${config.backbone}.`);
  }
  const backbone = await openBackbone(createNodeLibrary(), config.backbone, { version: begunOn });
  const store = new FeatureStore(backbone, config.memoryMb * 2 ** 20);
  const tasks: Prepared['tasks'] = [];
  for (const data of dataset.tasks) {
    tasks.push({
      head: await startHead(data, { store, tick: () => Promise.resolve() }, config),
      train: data.train.map(toPlain),
      validation: data.validation.map(toPlain),
      test: data.test.map(toPlain),
    });
  }
  const { id, version, width } = backbone;
  return {
    fingerprint: [
      fingerprintOf(dataset, backbone, config),
      ...Object.values(config.wholeBackbone),
    ].join(' '),
    config,
    backbone: { id, version, width },
    folding: ribolensFold.version,
    tasks,
  };
}

try {
  await terminal.write(stringifyWithFloats(await prepare(process.argv.slice(2))));
} catch (error) {
  terminal.error(messageOf(error));
  process.exitCode = 1;
}
