import { Checkpoint, CheckpointError } from './checkpoint.ts';
import { impostorIn } from './impostors.ts';
import { readPytorch } from './pytorch.ts';
import { isSafetensors, readSafetensors } from './safetensors.ts';

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const HDF5 = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];
const GZIP = [0x1f, 0x8b];
const LEGACY_PYTORCH = [0x80, 0x02, 0x8a, 0x0a, 0x6c, 0xfc];

/** Reads a PyTorch zip, safetensors or HDF5 file, told by its content. */
export async function readCheckpoint(bytes: Uint8Array): Promise<Checkpoint> {
  const startsWith = (magic: number[]): boolean => magic.every((byte, i) => bytes[i] === byte);
  if (startsWith(ZIP)) return new Checkpoint('pytorch', readPytorch(bytes));
  if (isSafetensors(bytes)) return new Checkpoint('safetensors', readSafetensors(bytes));
  if (startsWith(HDF5)) {
    const { readHdf5 } = await import('./hdf5.ts');
    return new Checkpoint('hdf5', readHdf5(bytes));
  }
  if (startsWith(GZIP)) throw new CheckpointError('The file is gzipped. Unpack it first.');
  if (startsWith(LEGACY_PYTORCH)) {
    throw new CheckpointError(
      'The file has the format of PyTorch before 1.6. Save it again with a newer PyTorch.',
    );
  }
  throw new CheckpointError(
    impostorIn(bytes) ?? 'The file is not a PyTorch, safetensors or Keras HDF5 checkpoint.',
  );
}
