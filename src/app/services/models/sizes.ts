import type { ModelFile, ModelInfo } from '../../../inference/models/types.ts';

const UNITS = ['kB', 'MB', 'GB'];

export function formatBytes(bytes: number): string {
  const power = bytes >= 999.5e6 ? 3 : bytes >= 999.5e3 ? 2 : 1;
  const value = bytes / 1000 ** power;
  return `${Number(value.toFixed(value < 10 ? 1 : 0))} ${UNITS[power - 1]}`;
}

/** The files that a model cannot do without and, if asked, the others too. */
export function needed(files: readonly ModelFile[], optional = false): ModelFile[] {
  return files.filter((file) => optional || !file.optional);
}

/** The size of some of a model's files. Where theirs is unknown, that of the whole model. */
export function sizeOf(info: ModelInfo, files: readonly ModelFile[]): string {
  const bytes = files.reduce((sum, file) => sum + (file.bytes ?? NaN), 0);
  if (!Number.isNaN(bytes)) return formatBytes(bytes);
  if (info.downloadBytes === undefined) return 'size unknown';
  return `${files.length < info.files.length ? 'up to' : 'about'} ${formatBytes(info.downloadBytes)}`;
}

export function extrasOf({ extras = 'optional files' }: ModelInfo): string {
  return extras;
}
