import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('damaged files are read or refused in little memory and time', { timeout: 120_000 }, () => {
  const args = ['--max-old-space-size=128', '--import', 'tsx', 'test/fuzzReaders.ts'];
  const output = execFileSync(process.execPath, args, { timeout: 100_000, encoding: 'utf8' });
  const { read, slowestMs, peakMb } = JSON.parse(output);
  expect(read).toBeGreaterThan(100);
  expect(slowestMs).toBeLessThan(1000);
  expect(peakMb).toBeLessThan(400);
});
