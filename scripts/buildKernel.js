// Compiles assembly/fold to WebAssembly. The result is committed, so that tsx and Vitest need no
// build step, and buildKernel.test.ts fails if it is out of date.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

const root = resolve(import.meta.dirname, '..');
export const KERNEL_FILE = resolve(root, 'src/bio/fold/kernel.wasm.json');

const OPTIONS = [
  ...['--baseDir', root, '--outFile', 'kernel.wasm', '--optimizeLevel', '3', '--shrinkLevel', '0'],
  ...['--enable', 'simd', '--runtime', 'stub', '--uncheckedBehavior', 'always', '--noAssert'],
  ...['--use', 'abort='],
];

/** @returns {Promise<string>} The text of `KERNEL_FILE`. */
export async function compileKernel() {
  let binary;
  const { error, stderr } = await asc.main(['assembly/fold/index.ts', ...OPTIONS], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(stderr.toString(), { cause: error });
  return `${JSON.stringify({ base64: Buffer.from(binary).toString('base64') }, null, 2)}\n`;
}

if (process.argv[1] === import.meta.filename) writeFileSync(KERNEL_FILE, await compileKernel());
