import { Dataset, File, type Group } from 'jsfive';
import { cutShort, damaged, decoding, sizeOf, type StoredTensor } from './checkpoint.ts';

const FORMAT = 'HDF5';
const SUPERBLOCK_BYTES = 56;
/** Where the file's length stands in each version of the superblock. */
const LENGTH_OFFSETS = [40, 44, 28, 28];
/** Groups can link to their ancestors, so a walk needs a bound. */
const MOST_OBJECTS = 5_000;
const LARGEST_INFLATION = 20;
/** Bounds on listing the file, and on reading each dataset. */
const MOST_SLICES = 50_000;
const LONGEST_STEP_MS = 30_000;

function checkLength(bytes: Uint8Array): void {
  if (bytes.length < SUPERBLOCK_BYTES) throw cutShort(FORMAT, bytes.length);
  const offset = LENGTH_OFFSETS.at(bytes[8]);
  if (offset === undefined) throw damaged(FORMAT, 'its version is unknown');
  const length = Number(new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(offset, true));
  if (length > bytes.length) throw cutShort(FORMAT, bytes.length, length);
}

/**
 * The file for jsfive, which follows a damaged file's links for as long as they lead anywhere. It
 * takes a slice for each node and chunk that it visits, so that is where it can be stopped.
 */
function metered(bytes: Uint8Array): { buffer: ArrayBuffer; step: <T>(work: () => T) => T } {
  const { buffer } = new Uint8Array(bytes);
  let [slices, copied, deadline] = [0, 0, 0];
  buffer.slice = (start, end) => {
    const slice = ArrayBuffer.prototype.slice.call(buffer, start, end);
    copied += slice.byteLength;
    const isEndless =
      ++slices > MOST_SLICES ||
      copied > LARGEST_INFLATION * bytes.length ||
      performance.now() > deadline;
    if (isEndless) throw damaged(FORMAT, 'its links do not end');
    return slice;
  };
  return {
    buffer,
    step(work) {
      [slices, copied, deadline] = [0, 0, performance.now() + LONGEST_STEP_MS];
      return decoding(FORMAT, work);
    },
  };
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
  const { buffer, step } = metered(bytes);
  return step(() => {
    const tensors = new Map<string, StoredTensor>();
    for (const [path, dataset] of datasetsIn(new File(buffer))) {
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
      tensors.set(path, { shape, values: () => step(values) });
    }
    return tensors;
  });
}
