import { expect, test } from 'vitest';
import { createNodeRuntime } from './node.ts';
import { selfTest, SelfTestFailure, selfTestGraph } from './selfTest.ts';

const session = createNodeRuntime().session(selfTestGraph);

test('a sound backend passes with room to spare', async () => {
  expect(await selfTest(session)).toBeLessThan(1e-6);
});

test.each([
  ['zeros', () => 0],
  ['NaN', () => NaN],
  ['three digits', (value) => Number(value.toPrecision(3))],
])('a backend that gives %s fails', async (_, spoil) => {
  const run = async (feeds) => {
    const { y } = await session.run(feeds);
    return { y: { ...y, data: y.data.map(spoil) } };
  };
  await expect(selfTest({ run })).rejects.toThrow(SelfTestFailure);
});
