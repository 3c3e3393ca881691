import { expect, test } from 'vitest';
import { toSvg } from '../draw/export.ts';
import { LIGHT } from '../theme.ts';
import { paletteOf, pointColours } from './colours.ts';
import { drawLines } from './lines.ts';
import { drawScatter } from './scatter.ts';
import { spotBeside, spotNear } from './spots.ts';

const axes = { xAxis: { label: 'Epoch', integer: true }, yAxis: { label: 'Loss' } };
const points = { x: [2, 0, 1, 1], y: [0.5, 0.1, NaN, 0.3] };

test('an export holds the legend as text, and nothing of a missing point', () => {
  const colour = { kind: 'category', label: 'Class', values: ['<b>', 'tRNA', 'tRNA', undefined] };
  const svg = toSvg(drawScatter({ ...axes, ...points, colour }, 500, LIGHT), { title: 'Plot' });
  expect(svg).toContain('&#60;b&#62;');
  expect(svg).toContain('Other or none');
  expect(svg).not.toContain('NaN');
});

test('a missing value breaks a line, and a whole-number axis has no fractions', () => {
  const series = [{ label: 'Train', x: [0, 1, 2], y: [10, NaN, 20] }];
  const svg = toSvg(drawLines({ ...axes, series }, 500, LIGHT), { title: 'Plot' });
  expect(svg).toMatch(/d="M[\d.,]+M[\d.,]+" fill="none" stroke="#0072b2"/);
  expect(svg).not.toContain('>0.5<');
});

test('no colour stands for two named categories', () => {
  const values = Array.from({ length: 30 }, (_, k) => `class ${k}`);
  const { legend } = pointColours({ kind: 'category', label: 'Class', values }, LIGHT);
  const colours = legend.flatMap(({ swatch }) => swatch?.colour ?? []);
  expect(new Set(colours).size).toBe(colours.length);
  expect(colours).toHaveLength(paletteOf(LIGHT).length + 1);
});

test('the pointer finds the nearest point, and the keys go from left to right', () => {
  const plane = drawScatter({ ...axes, ...points }, 500, LIGHT);
  expect(spotNear([points], plane, [plane.x(1) + 3, plane.y(0.3)], 10)?.index).toBe(3);
  expect(spotNear([points], plane, [plane.x(1), plane.y(0.5)], 10)).toBeUndefined();
  let spot;
  const visited = [0, 1, 2, 3].map(() => (spot = spotBeside([points], spot, 1)).index);
  expect(visited).toEqual([1, 3, 0, 0]);
});
