import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasReference, referencePath } from '../../../../test/reference.ts';
import { holdsReactivity } from './holdsReactivity.ts';

const holds = (text) => holdsReactivity({ name: 'file', bytes: new Uint8Array(), text });

test.each([
  '# 1M7\r\n1 -999\r\n2 0,4\r\n3 nan\r\n',
  'position,reactivity\n1,0.5\n',
  '{"sequence": "ACGU", "reactivity": [null, 1]}',
])('%j is reactivity', (text) => expect(holds(text)).toBe(true));

test.each([
  '17\t10\t20\n17\t30\t40\n17\t50\t60\n',
  '1 120 A G\n2 130 C T\n3 140 G A\n',
  '>position,reactivity\nACGU\n',
  '{"sequence": "ACGU", "reactivity": {"DMS": []}}',
])('%j is not', (text) => expect(holds(text)).toBe(false));

test.skipIf(!hasReference)('of the sample files, just the five with reactivity are claimed', () => {
  const handled = readdirSync(referencePath('formats')).filter((name) =>
    holds(readFileSync(referencePath('formats', name), 'utf8').slice(0, 16_384)),
  );
  const kinds = handled.map((name) => name.split('.').at(-1));
  expect(kinds.sort()).toEqual(['csv', 'map', 'rdat', 'txt', 'xml']);
});
