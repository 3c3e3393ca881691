import { afterEach, describe, expect, test, vi } from 'vitest';
import { ribolens } from '../../test/command.ts';
import { largestGap } from '../../test/sequences.ts';
import { createNodeLibrary } from '../analysis/node.ts';
import * as native from '../inference/runtime/native.ts';
import { COMMANDS } from './commands/table.ts';

/** Yeast tRNA-Phe, PDB 1EHZ. */
const TRNA = 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCACCA';
const predict = (...flags: string[]) => ribolens(['predict', '-', ...flags], TRNA);
const fold = (...flags: string[]) => predict('--model', 'ribolens-fold', ...flags);

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe('--backend', () => {
  test('is on every command that runs a model', async () => {
    for (const [name, load] of Object.entries(COMMANDS)) {
      const { flags } = (await load()).command;
      expect('backend' in flags, name).toBe(
        'weights' in flags && !['serve', 'models'].includes(name),
      );
    }
  });

  test('names WebAssembly only when a backend was asked for', async () => {
    vi.spyOn(native, 'isNativeInstalled').mockReturnValue(false);
    vi.stubEnv('RIBOLENS_BACKEND', '');
    expect((await fold()).stderr).toBe('');
    expect((await fold('--backend', 'auto')).stderr).toBe('backend: wasm (onnxruntime-web)\n');
  });

  test('passes over an installation that does not load, unless it was named', async () => {
    vi.spyOn(native, 'isNativeInstalled').mockReturnValue(true);
    vi.spyOn(native, 'loadNative').mockImplementation(() => {
      throw new Error('It does not load.');
    });
    vi.stubEnv('RIBOLENS_BACKEND', '');
    expect(await fold()).toMatchObject({
      code: 0,
      stderr: 'warning: It does not load.\nbackend: wasm (onnxruntime-web)\n',
    });
    expect(await fold('--backend', 'cpu')).toMatchObject({ code: 1, stdout: '' });
  });

  test('refuses an unknown name, from the flag, the environment or a program', async () => {
    expect((await fold('--backend', 'gpu')).code).toBe(2);
    expect(() => createNodeLibrary(undefined, { backend: 'gpu' })).toThrow('auto, wasm, cpu');
    vi.stubEnv('RIBOLENS_BACKEND', 'gpu');
    expect((await fold()).stderr).toContain('RIBOLENS_BACKEND must be one of');
  });
});

describe.skipIf(!native.isNativeInstalled())('with onnxruntime-node installed', () => {
  test('it is used, is named, and gives the numbers of WebAssembly', async () => {
    vi.stubEnv('RIBOLENS_BACKEND', '');
    const [auto, wasm] = [await predict(), await predict('--backend', 'wasm')];
    expect(auto.stderr).toMatch(/^backend: cpu \(onnxruntime-node \d[\d.]+\)\n/);
    const [[ours], [theirs]] = [auto.rows(), wasm.rows()];
    expect(ours.structure.dotBracket).toBe(theirs.structure.dotBracket);
    const numbers = ({ reactivity, structure, splice }) =>
      [reactivity, splice.score, splice.usage, structure.pairs].flatMap(Object.values).flat();
    expect(numbers(ours).length).toBeGreaterThan(10 * TRNA.length);
    expect(largestGap(numbers(ours), numbers(theirs))).toBeLessThan(1.1e-4);
  });

  test('a provider of another platform is refused by name', async () => {
    const other = process.platform === 'darwin' ? 'dml' : 'coreml';
    const { code, stderr } = await predict('--backend', other);
    expect(code).toBe(1);
    expect(stderr).toContain(`no ${other} provider on this platform`);
  });
});
