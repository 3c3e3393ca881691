import { CATALOGUE } from '../../inference/models/catalogue.ts';
import type { ModelInfo } from '../../inference/models/types.ts';
import { memoryStorage } from '../../inference/store/memory.ts';
import { createNodeStore } from '../../inference/store/node.ts';
import { ModelStore } from '../../inference/store/store.ts';
import { listOf, oneOf, UsageError, WEIGHTS_FLAG, weightsFolder } from '../arguments.ts';
import { fetchModel, listModels } from '../models.ts';
import type { Command } from './types.ts';

const PUBLISHED = CATALOGUE.filter(({ origin }) => origin === 'published');

function modelsNamed(list: string | undefined): ModelInfo[] {
  const ids = listOf(list);
  const choices = `Choose from: ${PUBLISHED.map(({ id }) => id).join(', ')}`;
  if (ids.length === 0) throw new UsageError(`ID is missing. ${choices}`);
  return ids.map((id) => {
    const info = CATALOGUE.find((model) => model.id === id);
    if (!info) throw new UsageError(`There is no model "${id}". ${choices}`);
    return info;
  });
}

export const command: Command<'weights' | 'files' | 'format'> = {
  summary: 'List the models, or download published ones into a folder',
  operands: ['[list|fetch]', '[ID]'],
  flags: {
    weights: WEIGHTS_FLAG,
    files: {
      value: 'all|needed',
      help: "fetch: needed leaves out Pangolin's usage networks (default: all)",
    },
    format: { value: 'table|jsonl', help: 'list: how to write it (default: table)' },
  },

  async run([action = 'list', ids], flags, terminal) {
    if (action === 'list') {
      if (ids) throw new UsageError(`"${ids}" is one argument too many.`);
      const format = oneOf('format', flags.format ?? 'table', ['table', 'jsonl']);
      const weights = weightsFolder(flags.weights);
      const store = weights
        ? createNodeStore(weights)
        : new ModelStore({ storage: memoryStorage() });
      return terminal.write(await listModels(store, format));
    }
    if (action !== 'fetch') throw new UsageError(`"${action}" is neither list nor fetch.`);

    const models = modelsNamed(ids);
    const optional = oneOf('files', flags.files ?? 'all', ['all', 'needed']) === 'all';
    if (!flags.weights) throw new UsageError('Name the folder to fill with --weights DIR.');
    const store = createNodeStore(flags.weights);
    for (const info of models) await fetchModel(store, info, optional, terminal);
  },
};
