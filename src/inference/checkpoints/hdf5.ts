import { Dataset, File, type Group } from 'jsfive';
import { cutShort, damaged, decoding, sizeOf, type StoredTensor } from './checkpoint.ts';

const FORMAT = 'HDF5';
const SUPERBLOCK_BYTES = 56;
/** Where the file's length stands in each version of the superblock. */
const LENGTH_OFFSETS = [40, 44, 28, 28];
/** Groups can link to their ancestors, so a walk needs a bound. */
const MOST_OBJECTS = 5_000;
const LARGEST_INFLATION = 20;

function checkLength(bytes: Uint8Array): void {
  if (bytes.length < SUPERBLOCK_BYTES) throw cutShort(FORMAT, bytes.length);
  const offset = LENGTH_OFFSETS.at(bytes[8]);
  if (offset === undefined) throw damaged(FORMAT, 'its version is unknown');
  const length = Number(new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(offset, true));
  if (length > bytes.length) throw cutShort(FORMAT, bytes.length, length);
}

function* datasetsIn(root: Group): Generator<[path: string, dataset: Dataset]> {
  const groups: [string, Group][] = [['', root]];
  let seen = 0;
  for (const [prefix, group] of groups) {
    for (const key of group.keys) {
      if (++seen > MOST_OBJECTS) throw damaged(FORMAT, 'its groups do not end');
      const child = group.get(key);
      if (child instanceof Dataset) yield [prefix + key, child];
      else if (child) groups.push([`${prefix}${key}/`, child]);
    }
  }
}

/** Reads the floating-point datasets of an HDF5 file, named by their paths. */
export function readHdf5(bytes: Uint8Array): Map<string, StoredTensor> {
  checkLength(bytes);
  return decoding(FORMAT, () => {
    const tensors = new Map<string, StoredTensor>();
    for (const [path, dataset] of datasetsIn(new File(new Uint8Array(bytes).buffer))) {
      const { shape, dtype } = dataset;
      if (typeof dtype !== 'string' || !/^[<>]f\d$/.test(dtype)) continue;
      const misfit = (): Error => damaged(FORMAT, `the size of "${path}" does not fit its shape`);
      // jsfive walks every element that a damaged shape claims, which can take hours.
      const sizes = [shape, dataset._dataobjects.chunks ?? []].map(sizeOf);
      if (Math.max(...sizes) > LARGEST_INFLATION * bytes.length) throw misfit();
      const values = (): Float32Array => {
        const data = new Float32Array(dataset.value);
        if (data.length !== sizeOf(shape)) throw misfit();
        return data;
      };
      tensors.set(path, { shape, values: () => decoding(FORMAT, values) });
    }
    return tensors;
  });
}
