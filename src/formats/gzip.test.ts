import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unpack } from './gzip.ts';

/** A bgzip block: gzip with its own length in an extra field. */
function block(content: Uint8Array) {
  const body = gzipSync(content).subarray(10);
  const header = Buffer.from('1f8b08040000000000ff0600424302000000', 'hex');
  header.writeUint16LE(header.length + body.length - 1, 16);
  return Buffer.concat([header, body]);
}

test('any members unpack to their contents, as gzip or as bgzip', () => {
  const parts = fc.array(fc.nat(20_000), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(parts, fc.constantFrom(gzipSync, block), (sizes, pack) => {
      const contents = sizes.map((size) =>
        Buffer.alloc(size).map((_, k) => Math.imul(k * k, 2654435761) >>> 24),
      );
      const unpacked = unpack(Buffer.concat(contents.map((content) => pack(content))));
      return Buffer.concat(contents).equals(unpacked);
    }),
    { seed: 4, numRuns: 40 },
  );
});

test.each([0, 1])('a changed base in member %i is caught by its checksum', (member) => {
  const members = ['>a\nAAAA\n', '>b\nAAAA\n'].map((text) => gzipSync(text, { level: 0 }));
  members[member].write('C', members[member].indexOf('AAAA'));
  expect(() => unpack(Buffer.concat(members), 'x.gz')).toThrow(/^x.gz is damaged.*checksum/);
});

test('a line break after the last member does no harm', () => {
  expect(unpack(Buffer.concat([gzipSync('ACGU'), Buffer.from('\r\n')]))).toHaveLength(4);
});

// These two are damaged past their start: unpacking that far would give another message.
test('bgzip over the limit is refused by the sizes of its blocks', () => {
  const whole = block(Buffer.alloc(65_000, 'A'));
  const damaged = Buffer.from(whole).fill(0xff, 18, 30);
  expect(() => unpack(Buffer.concat([damaged, ...Array(4000).fill(whole)]))).toThrow('200 MB');
});

test('gzip over the limit is refused from its start and its stated size', () => {
  const start = gzipSync(Buffer.alloc(24 << 20, 'A')).subarray(0, -100);
  expect(() => unpack(Buffer.concat([start, Buffer.alloc(400_000, 0xff)]))).toThrow('200 MB');
});

test('a large file that is cut short is called that, whatever its last bytes say', () => {
  const cut = gzipSync(Buffer.alloc(3 << 20, 'A'), { level: 0 }).subarray(0, -1000);
  expect(() => unpack(cut.fill(0xff, cut.length - 4))).toThrow('cut short');
});

test('joined members over the limit are refused from the first and their stated sizes', () => {
  const whole = gzipSync(Buffer.alloc(4 << 20, 'A'));
  const damaged = Buffer.from(whole).fill(0xff, 10, 30);
  const members = [whole, whole, whole, whole, whole, whole, damaged, ...Array(60).fill(whole)];
  expect(() => unpack(Buffer.concat(members))).toThrow('200 MB');
});
