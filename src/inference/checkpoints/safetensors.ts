import { z } from 'zod';
import {
  CheckpointError,
  cutShort,
  damaged,
  decoding,
  sizeOf,
  type StoredTensor,
} from './checkpoint.ts';
import { DTYPES, isDtype, toFloats } from './dtypes.ts';

const FORMAT = 'safetensors';
const LENGTH_BYTES = 8;
/** The format's own limit. */
const LONGEST_HEADER = 100_000_000;

const count = z.int().nonnegative();
const entry = z.object({
  dtype: z.string(),
  shape: z.array(count),
  data_offsets: z.tuple([count, count]),
});

const headerLength = (bytes: Uint8Array): number =>
  Number(new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(0, true));

export function isSafetensors(bytes: Uint8Array): boolean {
  return bytes[LENGTH_BYTES] === '{'.charCodeAt(0) && headerLength(bytes) <= LONGEST_HEADER;
}

export function readSafetensors(bytes: Uint8Array): Map<string, StoredTensor> {
  const dataStart = LENGTH_BYTES + headerLength(bytes);
  if (dataStart > bytes.length) throw cutShort(FORMAT, bytes.length);
  const entries = decoding(FORMAT, () => {
    const header = new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, dataStart));
    return Object.entries(JSON.parse(header) as object)
      .filter(([name]) => name !== '__metadata__')
      .map(([name, value]) => ({ name, ...entry.parse(value) }));
  });
  const size = dataStart + entries.reduce((end, each) => Math.max(end, each.data_offsets[1]), 0);
  if (size > bytes.length) throw cutShort(FORMAT, bytes.length, size);

  return new Map(
    entries.map(({ name, dtype, shape, data_offsets: [start, end] }) => {
      if (!isDtype(dtype)) {
        throw new CheckpointError(`Tensor "${name}" has type ${dtype}, which cannot be read.`);
      }
      if (end - start !== sizeOf(shape) * DTYPES[dtype].bytes) {
        throw damaged(FORMAT, `the size of tensor "${name}" does not fit its shape`);
      }
      const data = bytes.subarray(dataStart + start, dataStart + end);
      return [name, { shape, values: () => toFloats(data, dtype) }];
    }),
  );
}
