import { unzipSync } from 'fflate';
import { z } from 'zod';
import {
  CheckpointError,
  cutShort,
  damaged,
  decoding,
  sizeOf,
  type StoredTensor,
} from './checkpoint.ts';
import { DTYPES, toFloats, type DtypeName } from './dtypes.ts';
import { Call, Global, itemsOf, Persistent, readPickle } from './pickle.ts';
import { gather } from './strides.ts';

const FORMAT = 'PyTorch';
const PICKLE = 'data.pkl';
/** Weights hardly compress, so an archive that claims to unpack to more than this is not sound. */
const LARGEST_INFLATION = 20;
const LARGEST_TENSOR = 2 ** 28;

const STORAGE_TYPES = new Map<string, DtypeName>([
  ['torch.DoubleStorage', 'F64'],
  ['torch.FloatStorage', 'F32'],
  ['torch.HalfStorage', 'F16'],
  ['torch.BFloat16Storage', 'BF16'],
  ['torch.LongStorage', 'I64'],
  ['torch.IntStorage', 'I32'],
  ['torch.ShortStorage', 'I16'],
  ['torch.CharStorage', 'I8'],
  ['torch.ByteStorage', 'U8'],
  ['torch.BoolStorage', 'BOOL'],
]);

/** Where training scripts put the weights when they save the optimiser's state as well. */
const STATE_KEYS = ['state_dict', 'model_state_dict', 'model'];

const count = z.int().nonnegative();
const tensorArguments = z.tuple(
  [z.instanceof(Persistent), count, z.array(count), z.array(count)],
  z.unknown(),
);
const storageId = z.tuple([z.literal('storage'), z.instanceof(Global), z.string()], z.unknown());

function unzip(bytes: Uint8Array): Record<string, Uint8Array | undefined> {
  let room = LARGEST_INFLATION * bytes.length;
  try {
    return unzipSync(bytes, { filter: ({ originalSize }) => (room -= originalSize) >= 0 });
  } catch {
    // A zip file's directory comes last, so this is how a cut one fails.
    throw cutShort(FORMAT, bytes.length);
  }
}

function tensorCall(value: unknown): Call | undefined {
  if (!(value instanceof Call)) return undefined;
  if (value.callee.startsWith('torch._utils._rebuild_parameter')) return tensorCall(value.args[0]);
  return value.callee === 'torch._utils._rebuild_tensor_v2' ? value : undefined;
}

function storedTensor(
  name: string,
  call: Call,
  storageOf: (key: string) => Uint8Array | undefined,
): StoredTensor {
  const [{ id }, offset, shape, strides] = tensorArguments.parse(call.args);
  const [, type, key] = storageId.parse(id);
  const dtype = STORAGE_TYPES.get(type.name);
  if (!dtype) {
    throw new CheckpointError(`Tensor "${name}" has type ${type.name}, which cannot be read.`);
  }
  const span =
    sizeOf(shape) && shape.reduce((reach, size, axis) => reach + (size - 1) * strides[axis], 1);
  const [start, end] = [offset, offset + span].map((index) => index * DTYPES[dtype].bytes);
  const storage = storageOf(key);
  if (!storage || !(end <= storage.length) || sizeOf(shape) > LARGEST_TENSOR) {
    throw damaged(FORMAT, `values of tensor "${name}" are missing`);
  }
  return {
    shape,
    values: () => gather(toFloats(storage.subarray(start, end), dtype), shape, strides),
  };
}

/** Reads the state dictionary of a zip file written by `torch.save`. */
export function readPytorch(bytes: Uint8Array): Map<string, StoredTensor> {
  const files = unzip(bytes);
  const folder = Object.keys(files)
    .find((path) => path.endsWith(`/${PICKLE}`))
    ?.slice(0, -PICKLE.length);
  const pickle = folder && files[folder + PICKLE];
  if (!pickle) {
    throw new CheckpointError(
      'This is a zip archive, but no PyTorch checkpoint. Unpack it and use the weights inside.',
    );
  }
  if (new TextDecoder().decode(files[`${folder}byteorder`]) === 'big') {
    throw new CheckpointError('Big-endian PyTorch files cannot be read. Save it as safetensors.');
  }
  return decoding(FORMAT, () => {
    const root = itemsOf(readPickle(pickle));
    const state = STATE_KEYS.map((key) => itemsOf(root?.get(key))).find(Boolean) ?? root;
    const tensors = new Map<string, StoredTensor>();
    for (const [name, value] of state ?? []) {
      const call = tensorCall(value);
      if (!call || typeof name !== 'string') continue;
      tensors.set(
        name,
        storedTensor(name, call, (key) => files[`${folder}data/${key}`]),
      );
    }
    if (tensors.size > 0) return tensors;
    throw new CheckpointError(
      'The PyTorch file holds no state dictionary. Save `model.state_dict()`, not the model.',
    );
  });
}
