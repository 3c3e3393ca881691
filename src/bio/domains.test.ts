import fc from 'fast-check';
import { expect, it } from 'vitest';
import { domainsOf, DRAWN, partToDraw } from './domains.ts';
import { fromDotBracket } from './dotBracket.ts';
import { EXCERPT, excerptFor } from './excerpt.ts';

const range = (start: number, end: number) => ({ start, end });
const domainsIn = (structure: string) =>
  domainsOf(fromDotBracket(structure).sort((a, b) => a.i - b.i));

it('keeps crossing stems in one domain, and neighbouring ones apart', () => {
  expect(domainsIn('.((..[[))..]](...)')).toEqual([range(1, 13), range(13, 18)]);
});

it('widens the range in view to whole domains', () => {
  const domains = domainsIn('..((....))..((....))..((....))');
  expect(partToDraw(domains, range(0, 400), range(5, 13))).toEqual(range(2, 20));
  expect(partToDraw(domains, range(0, 400), range(10, 12))).toEqual(range(10, 12));
  expect(partToDraw(domains, range(0, 30), range(10, 12))).toEqual(range(0, 30));
});

it('draws what was folded when none of it is in view', () => {
  expect(partToDraw([], range(100, 900), range(0, 50))).toEqual(range(100, 900));
});

it('draws 5,000 nt whole, and of more the part around the selection or the middle', () => {
  expect(partToDraw([], range(0, 5000), range(0, 5000))).toEqual(range(0, 5000));
  const virus = range(0, 30_000);
  expect(partToDraw([range(14_400, 14_600)], virus, virus)).toEqual(range(14_400, 15_500));
  expect(partToDraw([], virus, virus, 29_990)).toEqual(range(29_000, 30_000));
  const { start, end } = partToDraw([virus], virus, range(100, 200));
  expect(end - start).toBeLessThanOrEqual(DRAWN.most);
});

it('takes an excerpt that holds the view and its flanks, within the record and the limit', () => {
  const length = 100_001;
  const property = fc.property(
    fc.nat(length - 1),
    fc.integer({ min: 1, max: EXCERPT.inView }),
    (from, size) => {
      const to = Math.min(from + size, length);
      const { start, end } = excerptFor(range(from, to), length);
      expect(start >= 0 && start <= Math.max(from - EXCERPT.flank, 0)).toBe(true);
      expect(end <= length && end >= Math.min(to + EXCERPT.flank, length)).toBe(true);
      expect(end - start).toBeLessThanOrEqual(EXCERPT.most);
    },
  );
  fc.assert(property, { seed: 1 });
});
