import { expect, it } from 'vitest';
import { UsageError } from './arguments.ts';
import { windowOptions } from './windowFlags.ts';

const both = ['expression', 'mpra'];

it('turns positions from 1 into positions from 0', () => {
  const flags = { tss: '7001', centre: '1', scan: '50', mutagenesis: '20-60' };
  expect(windowOptions(flags, both)).toEqual({
    tss: 7000,
    centre: 0,
    scan: true,
    step: 50,
    mutagenesis: { start: 19, end: 60 },
  });
});

it('takes words for the defaults, and features that repeat or are negative', () => {
  const flags = { scan: 'auto', mutagenesis: 'all', 'half-life': '-1.5,0,0, 0,0,2' };
  expect(windowOptions(flags, both)).toEqual({
    scan: true,
    mutagenesis: true,
    halfLife: [-1.5, 0, 0, 0, 0, 2],
  });
});

it.each([
  [{ tss: '0' }, both],
  [{ tss: '5', transcript: 'NM_1' }, both],
  [{ scan: '2.5' }, both],
  [{ mutagenesis: '60-20' }, both],
  [{ mutagenesis: '20' }, both],
  [{ 'half-life': '1,2,3,4,5,' }, both],
  [{ tss: '5' }, ['mpra']],
])('refuses %j for %j', (flags, analyses) => {
  expect(() => windowOptions(flags, analyses)).toThrow(UsageError);
});
