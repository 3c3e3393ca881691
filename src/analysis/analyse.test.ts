import { describe, expect, test, vi } from 'vitest';
import { largestGap, seededSequence } from '../../test/sequences.ts';
import { decode, encode, reverseComplement } from '../bio/sequence.ts';
import { TISSUES } from '../bio/tracks.ts';
import { defaultModel } from '../inference/models/catalogue.ts';
import { UNWATCHED } from '../inference/task.ts';
import { analyse } from './analyse.ts';
import { chooseModel } from './chooseModel.ts';
import { ModelLibrary } from './library.ts';
import { createNodeLibrary } from './node.ts';
import { diskSource } from './sources/disk.ts';

const library = createNodeLibrary();
const record = (sequence: string) => ({ id: 'test', sequence, warnings: [] });
const splice = (sequence: string, options = {}, models = library, task = UNWATCHED) =>
  analyse(models, { analysis: 'splice', record: record(sequence), options }, task);
const flat = ({ score, usage }) =>
  [score, usage].flatMap((tracks) => TISSUES.flatMap((tissue) => [...tracks[tissue]]));

async function libraryWithWindow(window: number) {
  const narrow = createNodeLibrary();
  (await narrow.load(defaultModel('splice'))).model.window = window;
  return narrow;
}

test.each(['reactivity', 'structure', 'splice'] as const)(
  '%s is the same for T, U, both and lower case',
  async (analysis) => {
    const dna = seededSequence(40);
    const spellings = [dna, dna.replaceAll('T', 'U'), dna.replace('T', 'U'), dna.toLowerCase()];
    const [first, ...others] = await Promise.all(
      spellings.map((sequence) => analyse(library, { analysis, record: record(sequence) })),
    );
    for (const other of others) expect(other).toEqual(first);
  },
);

test.each(['reactivity', 'structure', 'splice'] as const)(
  '%s takes a single base, and nothing but N',
  async (analysis) => {
    for (const sequence of ['G', 'NNNNNNNN']) {
      const { value } = await analyse(library, { analysis, record: record(sequence) });
      expect(JSON.stringify(value)).not.toContain('null');
    }
  },
);

describe('splicing', () => {
  const sequence = seededSequence(2500);

  test.each(['+', '-'])('is the same in windows as whole on the %s strand', async (strand) => {
    const whole = await splice(sequence, { strand });
    const windowed = await splice(sequence, { strand }, await libraryWithWindow(700));
    expect(largestGap(flat(windowed.value), flat(whole.value))).toBeLessThan(1e-5);
  });

  test('on the minus strand follows the sequence as given', async () => {
    const plus = await splice(sequence);
    const minus = await splice(decode(reverseComplement(encode(sequence))), { strand: '-' });
    expect(minus.value.score.brain.toReversed()).toEqual(plus.value.score.brain);
    expect(minus.value.usage.liver.toReversed()).toEqual(plus.value.usage.liver);
  });

  test('fills in window by window', async () => {
    const pending = [];
    const progress = async (fraction, partial) => {
      if (partial)
        pending.push([fraction, partial().value.score.heart.filter(Number.isNaN).length]);
    };
    await splice(seededSequence(400), {}, await libraryWithWindow(100), { progress });
    expect(pending).toEqual([
      [0.25, 300],
      [0.5, 200],
      [0.75, 100],
    ]);
  });

  test('stops at the window in which it is cancelled', async () => {
    const progress = vi.fn(async (fraction) => {
      if (fraction > 0) throw new Error('cancelled');
    });
    const running = splice(sequence, {}, await libraryWithWindow(625), { progress });
    await expect(running).rejects.toThrow('cancelled');
    expect(progress.mock.lastCall[0]).toBeLessThanOrEqual(0.25);
  });

  test('scores every base of a short construct, with a note on the missing flanks', async () => {
    const { value, warnings } = await splice(seededSequence(300), { usage: false });
    expect(TISSUES.map((tissue) => value.score[tissue].length)).toEqual([300, 300, 300, 300]);
    expect(value.usage).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining('missing flanks')]);
    expect((await splice(seededSequence(12_000))).warnings).toEqual([]);
  });
});

describe('limits', () => {
  test.each([
    ['reactivity', 30_000],
    ['structure', 30_000],
    ['splice', 3_000_000],
  ] as const)('%s refuses more than %i nt before it loads a model', async (analysis, limit) => {
    const read = vi.fn();
    const request = { analysis, record: record('A'.repeat(limit + 1)) };
    await expect(
      analyse(new ModelLibrary(library.runtime, { read }), request),
    ).rejects.toMatchObject({
      message: expect.stringContaining(`${limit.toLocaleString('en-GB')} nt`),
      failure: { kind: 'too-long', analysis, limit, length: limit + 1 },
    });
    expect(read).not.toHaveBeenCalled();
  });

  test('folding takes over from a published network beyond its limit, and says so', () => {
    const { info, warnings } = chooseModel('structure', 'spotrna', 5000);
    expect(info.id).toBe('ribolens-fold');
    expect(warnings.join()).toMatch(/SPOT-RNA takes up to .+, so Ribolens Fold ran instead/);
  });

  test("an empty sequence and another analysis's model are refused", async () => {
    await expect(splice('')).rejects.toMatchObject({ failure: { kind: 'empty' } });
    await expect(
      analyse(library, { analysis: 'splice', record: record('ACGT'), model: 'ribolens-fold' }),
    ).rejects.toMatchObject({ failure: { kind: 'unknown-model' } });
  });
});

describe('model files', () => {
  test('are read once for any number of analyses', async () => {
    const read = vi.fn(diskSource().read);
    const counted = new ModelLibrary(library.runtime, { read });
    await Promise.all(['ACGT', 'GGCC', 'TTTT'].map((sequence) => splice(sequence, {}, counted)));
    expect(read.mock.calls.map(([, file]) => file)).toEqual(defaultModel('splice').files);
  });

  test.each([
    ['bytes where', (bytes) => bytes.subarray(1)],
    ['SHA-256', (bytes) => bytes.toReversed()],
    ['a web page', () => Buffer.from('\n<!DOCTYPE html><title>Sign in</title>')],
  ])('that are wrong (%s) are refused, and read afresh next time', async (reason, damage) => {
    const { read: intact } = diskSource();
    const read = vi
      .fn(intact)
      .mockImplementationOnce(async (...args) => damage(await intact(...args)));
    const flaky = new ModelLibrary(library.runtime, { read });
    await expect(splice('ACGT', {}, flaky)).rejects.toMatchObject({
      message: expect.stringContaining(reason),
      failure: { kind: 'model-file', model: 'ribolens-splice' },
    });
    expect(await splice('ACGT', {}, flaky)).toEqual(await splice('ACGT'));
  });
});
