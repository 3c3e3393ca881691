import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { gzipSync, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { ANY, Checkpoint, CheckpointError } from './checkpoint.ts';
import { kerasLayers } from './keras.ts';
import { Call, readPickle } from './pickle.ts';
import { readCheckpoint } from './read.ts';
import { permute } from './strides.ts';

// Written by scripts/peers/checkpoints.py.
const sample = (name) => new Uint8Array(readFileSync(new URL(`samples/${name}`, import.meta.url)));
const GRID = [-2.5, -1.5, -0.5, 0.5, 1.5, 2.5];
const valuesOf = (checkpoint, name, shape) => [...checkpoint.get(name, shape).data];

describe.each([
  ['state.pt', 'pytorch'],
  ['typed.safetensors', 'safetensors'],
])('%s', (file, format) => {
  it('gives every element type as floats', async () => {
    const checkpoint = await readCheckpoint(sample(file));
    expect(checkpoint.format).toBe(format);
    for (const name of ['float32', 'float64', 'float16', 'bfloat16']) {
      expect(valuesOf(checkpoint, name, [2, 3])).toEqual(GRID);
    }
    for (const name of ['int64', 'int32', 'int16', 'int8']) {
      expect(valuesOf(checkpoint, name, [3])).toEqual([-3, 0, 7]);
    }
    expect(valuesOf(checkpoint, 'uint8', [3])).toEqual([3, 0, 7]);
    expect(valuesOf(checkpoint, 'bool', [3])).toEqual([0, 0, 1]);
    expect(valuesOf(checkpoint, 'subnormal', [1])).toEqual([2 ** -24]);
    expect(valuesOf(checkpoint, 'scalar', [])).toEqual([4]);
    expect(valuesOf(checkpoint, 'empty', [0, 3])).toEqual([]);
  });

  it('is read from any offset in a buffer', async () => {
    const shifted = Uint8Array.of(0, ...sample(file)).subarray(1);
    expect(valuesOf(await readCheckpoint(shifted), 'float32', [2, 3])).toEqual(GRID);
  });
});

describe('a PyTorch file', () => {
  it('has its views laid out row by row', async () => {
    const checkpoint = await readCheckpoint(sample('state.pt'));
    expect(valuesOf(checkpoint, 'transposed', [3, 2])).toEqual([-2.5, 0.5, -1.5, 1.5, -0.5, 2.5]);
    expect(valuesOf(checkpoint, 'sliced', [2, 2])).toEqual([-1.5, -0.5, 1.5, 2.5]);
    expect(valuesOf(checkpoint, 'expanded', [2, 3])).toEqual([0.5, 1.5, 2.5, 0.5, 1.5, 2.5]);
    expect(valuesOf(checkpoint, 'parameter', [2, 3])).toEqual(GRID);
  });

  it('may keep its weights beside the state of training', async () => {
    const checkpoint = await readCheckpoint(sample('training.pt'));
    expect(checkpoint.names).toEqual(['float32']);
    expect(valuesOf(checkpoint, 'float32', [2, 3])).toEqual(GRID);
  });

  it('is refused, with advice, if it is a whole pickled module', async () => {
    await expect(readCheckpoint(sample('module.pt'))).rejects.toThrow('model.state_dict()');
  });

  it('is called damaged if a storage is missing', async () => {
    const files = unzipSync(sample('state.pt'), { filter: ({ name }) => !name.endsWith('/0') });
    await expect(readCheckpoint(zipSync(files))).rejects.toThrow('"float32" are missing');
  });

  it('has a call in its pickle recorded, not made', () => {
    const pickle = strToU8('\x80\x02cbuiltins\nprint\nX\x02\0\0\0hi\x85R.', true);
    expect(readPickle(pickle)).toBeInstanceOf(Call);
    expect(readPickle(pickle)).toMatchObject({ callee: 'builtins.print', args: ['hi'] });
  });
});

describe('an HDF5 file', () => {
  it('gives its float datasets by path, compressed or not', async () => {
    const checkpoint = await readCheckpoint(sample('layers.h5'));
    expect(checkpoint.has('note')).toBe(false);
    for (const name of ['float64', 'packed', 'model_weights/dense_9/dense_9/kernel:0']) {
      expect(valuesOf(checkpoint, name, [2, 3])).toEqual(GRID);
    }
  });

  it('is refused at once if a chunk claims to be vast', async () => {
    const bytes = Buffer.from(sample('layers.h5'));
    const chunkShape = bytes.indexOf(new Uint8Array(Uint32Array.of(2, 3, 4).buffer));
    bytes.writeUInt32LE(2 ** 31, chunkShape);
    await expect(readCheckpoint(bytes)).rejects.toThrow('size of "packed"');
  });

  it('gives Keras layers in the order of their numbers', async () => {
    const checkpoint = await readCheckpoint(sample('layers.h5'));
    const layers = kerasLayers(checkpoint, 'dense', 2);
    expect(layers.map((layer) => layer('kernel', [2, 3]).data[5])).toEqual([2.5, 5]);
    expect(() => kerasLayers(checkpoint, 'dense', 3)).toThrow('2 Keras dense layers');
  });
});

describe('a tensor', () => {
  const of = (...values) =>
    new Checkpoint(
      'safetensors',
      new Map([['w', { shape: [1, 2], values: () => Float32Array.from(values) }]]),
    );

  it('must exist, have the expected shape and be finite', () => {
    expect(of(1, 2).get('w', [1, ANY]).dims).toEqual([1, 2]);
    expect(() => of(1, 2).get('b', [1])).toThrow('no tensor "b"');
    expect(() => of(1, 2).get('w', [2, ANY])).toThrow('shape [1, 2], where [2, any] is needed');
    expect(() => of(1, 2).get('w', [1])).toThrow('shape [1, 2]');
    expect(() => of(1, NaN).get('w', [1, 2])).toThrow('holds NaN');
  });

  it('has its axes permuted', () => {
    const side = fc.integer({ min: 1, max: 4 });
    const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
    const property = fc.property(fc.tuple(side, side, side), order, ([a, b, c], axes) => {
      const data = Float32Array.from({ length: a * b * c }, (_, i) => i);
      const turned = permute({ data, dims: [a, b, c] }, axes);
      for (const value of data) {
        const index = [Math.floor(value / (b * c)), Math.floor(value / c) % b, value % c];
        const at = axes.reduce((offset, axis, k) => offset * turned.dims[k] + index[axis], 0);
        expect(turned.data[at]).toBe(value);
      }
    });
    fc.assert(property, { seed: 1 });
  });
});

it.each([
  ['nothing', new Uint8Array(), 'empty'],
  ['a web page', strToU8('\ufeff\n<!DOCTYPE html><title>Not found</title>'), 'web page'],
  ["a bucket's error", strToU8('<?xml version="1.0"?><Error/>'), 'XML message'],
  ['an LFS pointer', strToU8('version https://git-lfs.github.com/spec/v1\n'), 'Git LFS'],
  ['a FASTA file', strToU8('>a\nACGTACGTACGT\n'), 'not a PyTorch, safetensors or Keras'],
  ['another zip', zipSync({ 'a.txt': strToU8('a') }), 'no PyTorch checkpoint'],
  ['a gzip file', gzipSync(strToU8('a')), 'gzipped'],
  ['an old PyTorch file', Uint8Array.of(0x80, 2, 0x8a, 10, 0x6c, 0xfc), 'before 1.6'],
])('names %s for what it is', async (_, bytes, message) => {
  await expect(readCheckpoint(bytes)).rejects.toThrow(message);
});

describe.each(['state.pt', 'typed.safetensors', 'layers.h5'])('a spoilt %s', (file) => {
  const bytes = sample(file);

  it('is called cut short wherever it is cut', async () => {
    const length = fc.integer({ min: 9, max: bytes.length - 1 });
    const property = fc.asyncProperty(length, async (end) => {
      await expect(readCheckpoint(bytes.slice(0, end))).rejects.toThrow('cut short');
    });
    await fc.assert(property, { seed: 1 });
  });

  it('gives tensors of their stated size or a CheckpointError, whichever bytes change', async () => {
    const change = fc.noBias(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)));
    const property = fc.asyncProperty(fc.array(change, { minLength: 1 }), async (changes) => {
      const spoilt = bytes.slice();
      for (const [at, value] of changes) spoilt[at] = value;
      try {
        const checkpoint = await readCheckpoint(spoilt);
        return checkpoint.names.every((name) => {
          const { data, dims } = checkpoint.get(name, checkpoint.shape(name));
          return data.length === dims.reduce((a, b) => a * b, 1);
        });
      } catch (error) {
        return error instanceof CheckpointError;
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

it('gives up on an HDF5 file whose tree leads to the same nodes without end', async () => {
  const [levels, fanOut, nodeBytes] = [30, 2, 64];
  const sound = sample('layers.h5');
  const file = Buffer.concat([sound, new Uint8Array(levels * nodeBytes)]);
  const nodeAt = (level) =>
    level === levels ? file.indexOf('TREE') : sound.length + level * nodeBytes;
  for (let level = 0; level <= levels; level++) {
    const at = nodeAt(level);
    file.set([...strToU8('TREE'), 0, level, level && fanOut, 0], at);
    for (let child = 0; level > 0 && child < fanOut; child++) {
      file.writeBigUInt64LE(BigInt(nodeAt(level - 1)), at + 32 + 16 * child);
    }
  }
  await expect(readCheckpoint(file)).rejects.toThrow('its links do not end');
});
