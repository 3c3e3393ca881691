import { messageOf } from '../analysis/errors.ts';
import { CATALOGUE } from '../inference/models/catalogue.ts';
import type { ModelInfo } from '../inference/models/types.ts';
import type { ModelStore } from '../inference/store/store.ts';
import type { Terminal } from './terminal.ts';

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(bytes < 1e5 ? 2 : 1)} MB`;

function bytesOf({ files, downloadBytes }: ModelInfo): number {
  return downloadBytes ?? files.reduce((sum, { bytes = 0 }) => sum + bytes, 0);
}

function table(rows: string[][]): string {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k].length)));
  const line = (row: string[]): string => row.map((cell, k) => cell.padEnd(widths[k])).join('  ');
  return rows.map((row) => `${line(row).trimEnd()}\n`).join('');
}

export async function listModels(store: ModelStore, format: 'table' | 'jsonl'): Promise<string> {
  const models = await Promise.all(
    CATALOGUE.map(async (info) => {
      const { id, version, analysis, name, maxLength, licence, source, citation } = info;
      const { availability, ready, missing } = await store.state(info);
      return {
        ...{ id, version, analysis, name, state: availability, ready },
        missing: missing.map((file) => file.name),
        bytes: bytesOf(info),
        verified: !info.unverified,
        ...{ maxLength, licence, source, citation },
      };
    }),
  );
  if (format === 'jsonl') return models.map((model) => `${JSON.stringify(model)}\n`).join('');
  return table([
    ['ID', 'ANALYSIS', 'STATE', 'SIZE', 'WEIGHTS', 'LICENCE'],
    ...models.map(({ id, analysis, state, ready, missing, bytes, verified, licence }) => [
      id,
      analysis,
      ready && missing.length > 0 ? `${state}, less ${missing.length} optional` : state,
      megabytes(bytes),
      verified ? 'tested' : 'untested',
      licence,
    ]),
  ]);
}

/** A file that cannot be saved is a failure here, since it would end with the process. */
export async function fetchModel(
  store: ModelStore,
  info: ModelInfo,
  optional: boolean,
  terminal: Terminal,
): Promise<void> {
  if (info.origin === 'bundled') return terminal.write(`${info.id} is built in.\n`);
  if (info.unverified) terminal.warn(`We have not run the published weights of ${info.name}.`);
  try {
    const { unsaved } = await store.download(info, {
      optional,
      onProgress({ file, received, total, attempt }) {
        const amount = megabytes(received) + (total ? ` of ${megabytes(total)}` : '');
        terminal.progress(`${file}: ${amount}${attempt > 1 ? `, attempt ${attempt}` : ''}`);
      },
    });
    if (unsaved) return terminal.error(unsaved);
  } catch (error) {
    return terminal.error(messageOf(error));
  }
  return terminal.write(`${info.id} is ready. Licence: ${info.licence}.\n`);
}
