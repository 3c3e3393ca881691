import { expect, test } from 'vitest';
import { findSpliceChanges } from './spliceChanges.ts';
import { byTissue } from './tracks.ts';

const tracks = (...values: number[]) => byTissue(() => Float32Array.from(values));

test('a deleted site is a loss, an inserted one a gain, and a shifted one no change', () => {
  const changes = findSpliceChanges(
    tracks(0, 0.75, 0, 0.5, 1),
    tracks(0, 0, 0.25, 0.5, 0.5),
    Int32Array.of(0, 2, -1, 3, 4),
  );
  expect(changes.map(({ position, only, largest }) => [position, only, largest])).toEqual([
    [1, 'first', -0.75],
    [2, 'second', 0.25],
    [4, undefined, -0.5],
  ]);
});
