import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { largestGap, seededSequence } from '../../../../test/sequences.ts';
import { encode } from '../../../bio/sequence.ts';
import { createNodeRuntime } from '../../runtime/node.ts';
import { replaced } from '../../spliceEdits.ts';
import { UNWATCHED } from '../../task.ts';
import { widen } from '../../windows.ts';
import { coneRunners, planTiles } from './cones.ts';
import { load } from './model.ts';
import { readNetwork } from './network.ts';
import { cut } from './rows.ts';
import { loadStages, NEAR_CONTEXT, NEAR_FILE } from './stages.ts';

const read = async (name: string) => readFileSync(`public/models/${name}`);
const context = { runtime: createNodeRuntime(), read };
const EXON = `TACTAACCTTTTTCTCTTTTCAGGTGGAAGAAGACCTGGAGAAGCTGCAGGAAGAGATCAAGGAGGAAGCTCTGGAGAAGAAGCAGGTAAGTAT`;
const gene = (exons: number) =>
  encode(
    Array.from({ length: exons }, (_, k) => `${seededSequence(800, k + 1)}NN${EXON}`).join(''),
  );

describe('cones', () => {
  it("give the shipped network's rows for any edit, near the ends and beside N too", async () => {
    const network = readNetwork(await read(NEAR_FILE));
    expect(network.context).toBe(NEAR_CONTEXT);
    const { firstStage } = loadStages(context);
    const bases = gene(3);
    const runCone = coneRunners(context.runtime, network)(bases, [{ start: 0, end: bases.length }]);
    const inserts = fc.uint8Array({ max: 4, maxLength: 12 });
    const property = fc.asyncProperty(
      fc.nat(bases.length),
      fc.nat(20),
      inserts,
      async (start, removed, inserted) => {
        const range = { start, end: Math.min(start + removed, bases.length) };
        const [edited, placed] = replaced(bases, range, inserted);
        const changed = widen(placed, NEAR_CONTEXT, edited.length);
        const rows = cut(await runCone({ range, inserted }), changed.start, changed.end);
        expect(largestGap(rows, await firstStage(edited, changed))).toBeLessThan(1e-4);
      },
    );
    const examples = [
      [0, 1, Uint8Array.of(2)],
      [1720, 2, Uint8Array.of()],
      [bases.length, 0, Uint8Array.of(1, 2)],
    ];
    await fc.assert(property, { seed: 1, numRuns: 15, examples });
  });

  it('keep activations only where edits lie close together', () => {
    const at = (...starts: number[]) => starts.map((start) => ({ start, end: start + 1 }));
    const region = { start: 0, end: 50_000 };
    expect(planTiles(region, 500, at(100, 20_000, 9000, 9100, 9050))).toEqual([
      { start: 8968, end: 9133 },
    ]);
    expect(planTiles(region, 500)).toHaveLength(17);
  });

  it('score a stretch of several windows as the edited sequences score, in a tile or not', async () => {
    const model = await load(context);
    const bases = gene(20);
    const region = { start: 700, end: bases.length };
    const starts = [824, 826, 830, 16_952];
    const expected = starts.map((start) => ({ start, end: start + 1 }));
    const editor = await model.editor(bases, region, UNWATCHED, expected);
    const scores = async (sequence, range) =>
      (await model.predict(sequence, range, ['score'], UNWATCHED)).score.brain;
    expect(largestGap(editor.reference.brain, await scores(bases, region))).toBeLessThan(1e-5);
    for (const start of [824, 16_952]) {
      const window = { start: start - 100, end: start + 500 };
      const replacement = bases.slice(window.start, window.end);
      const unchanged = await editor.predict(window, replacement, UNWATCHED);
      expect(unchanged[0].brain).toEqual(editor.reference.brain.slice(start - 800, start - 200));
      replacement[100] = 1;
      const [edited] = await editor.predict(window, replacement, UNWATCHED);
      const afresh = await scores(...replaced(bases, window, replacement));
      expect(largestGap(edited.brain, afresh)).toBeLessThan(1e-5);
      expect(largestGap(edited.brain, unchanged[0].brain)).toBeGreaterThan(0.01);
    }
  });
});
