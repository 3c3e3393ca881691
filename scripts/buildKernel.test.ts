import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compileKernel, KERNEL_FILE } from './buildKernel.js';

it('has the folding kernel that its source compiles to (npm run build:kernel)', async () => {
  expect(JSON.parse(readFileSync(KERNEL_FILE, 'utf8'))).toEqual(JSON.parse(await compileKernel()));
});
