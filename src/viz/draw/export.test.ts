import { describe, expect, it } from 'vitest';
import { drawContacts } from '../contacts/contacts.ts';
import { pairingsOf } from '../pairings.ts';
import { LIGHT } from '../theme.ts';
import { toSvg } from './export.ts';

const sequence = 'GGGAAAACCC';
const probabilities = { i: Uint32Array.of(0), j: Uint32Array.of(9), p: Float32Array.of(1) };
const pairings = pairingsOf(sequence, { pairs: [{ i: 0, j: 9, p: 1 }], probabilities });
const drawing = drawContacts(
  { sequence, range: { start: 0, end: 10 }, width: 460, theme: LIGHT },
  pairings,
);

describe('an exported SVG', () => {
  it('holds the caption, the legend and the map’s cells as vectors', () => {
    const svg = toSvg(drawing, { title: 'Hairpin', model: 'fold 1.0' });
    for (const text of ['Hairpin', 'fold 1.0', 'Pair probability', 'Position (nt)']) {
      expect(svg).toContain(`>${text}</text>`);
    }
    expect(svg).toContain('d="M410,10h40v40h-40ZM50,370h40v40h-40Z"');
    expect(svg).not.toMatch(/NaN|undefined|class=|<image/);
  });

  it('keeps users’ text as text', () => {
    const svg = toSvg(drawing, { title: '<script>&"\u0001\ud800' });
    expect(svg).toContain('<title>&#60;script&#62;&#38;&#34;\ufffd\ufffd</title>');
    expect(svg).not.toContain('<script');
  });
});
