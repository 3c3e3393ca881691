import { CATALOGUE } from '../../../inference/models/catalogue.ts';
import type { FileHead } from '../../services/files/handlers.ts';

const EXTENSION = /\.(pt|pth|ckpt|safetensors|h5|hdf5)$/i;

/** Whether a file is, or is meant to be, a model's. A bad one then gets the store's message. */
export function isCheckpoint({ name, bytes, text }: FileHead): boolean {
  // Many things are called this, and only a transformer's has a hidden size.
  if (name === 'config.json') return text.includes('"hidden_size"');
  const start = String.fromCharCode(...bytes.subarray(0, 512));
  return (
    EXTENSION.test(name) ||
    CATALOGUE.some(
      ({ origin, files }) => origin === 'published' && files.some((file) => file.name === name),
    ) ||
    start.startsWith('\x89HDF') ||
    start.startsWith('\0\0\0\0{"', 4) ||
    (start.startsWith('PK') && start.includes('/data.pkl')) ||
    start.startsWith('base_pair_')
  );
}
