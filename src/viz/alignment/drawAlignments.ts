import type { Column } from '../../bio/alignment.ts';
import type { Drawing } from '../draw/drawing.ts';
import { paintBox, truncate, type Painter } from '../draw/painter.ts';
import type { Theme } from '../theme.ts';

export interface Alignments {
  /** The two sequences. */
  records: readonly { id: string; sequence: string }[];
  /** Ways to align them. */
  alignments: readonly { title: string; columns: readonly Column[] }[];
}

const [CELL, LINE, TITLE, GAP] = [10, 15, 24, 14];
const NUMBER_WIDTH = 30;
const BLOCK = 2 * LINE + GAP;

const keyOf = ({ a, b }: Column): string => `${a} ${b}`;
const asDna = (letter: string): string => letter.replace('U', 'T');

/** The alignments one under another, each wrapped, with the columns that they do not share marked. */
export function drawAlignments(
  { records, alignments }: Alignments,
  width: number,
  theme: Theme,
): Drawing {
  const left = Math.min(110, Math.round(0.2 * width));
  const perLine = Math.max(10 * Math.floor((width - left - NUMBER_WIDTH) / CELL / 10), 10);
  const heights = alignments.map(
    ({ columns }) => TITLE + BLOCK * Math.ceil(columns.length / perLine),
  );
  const height = heights.reduce((sum, one) => sum + one, 0);
  const keys = alignments.map(({ columns }) => new Set(columns.map(keyOf)));
  const [same, disputed] = [theme.ramp[1], theme.gain];

  function paintBlock(painter: Painter, columns: readonly Column[], top: number): void {
    const rows = [columns.map(({ a }) => a), columns.map(({ b }) => b)];
    const letters = rows.map((row, r) =>
      row.map((at) => (at === null ? '-' : records[r].sequence[at])),
    );
    columns.forEach((column, k) => {
      const box = { x: left + k * CELL, y: top, width: CELL, height: 2 * LINE };
      const [a, b] = [asDna(letters[0][k]), asDna(letters[1][k])];
      if (a === b && a !== 'N') paintBox(painter, box, { fill: same });
      if (keys.every((set) => set.has(keyOf(column)))) return;
      paintBox(painter, { ...box, y: top + 2 * LINE + 2, height: 3 }, { fill: disputed });
    });
    rows.forEach((row, r) => {
      const y = top + (r + 0.5) * LINE;
      painter.text(truncate(records[r].id, left - 10), left - 8, y, {
        fill: theme.muted,
        anchor: 'end',
      });
      const style = { fill: theme.ink, size: 12, mono: true, anchor: 'middle' } as const;
      letters[r].forEach((letter, k) => painter.text(letter, left + (k + 0.5) * CELL, y, style));
      const last = row.findLast((at) => at !== null);
      if (last === undefined) return;
      painter.text(String(last + 1), left + columns.length * CELL + 6, y, { fill: theme.muted });
    });
  }

  return {
    width,
    height,
    plot: { x: left, y: 0, width: width - left, height },
    legend: [
      { label: 'The same base', swatch: { kind: 'box', colour: same } },
      {
        label: 'The methods differ',
        swatch: { kind: 'line', style: { stroke: disputed, lineWidth: 3 } },
      },
    ],
    paint(painter) {
      let top = 0;
      alignments.forEach(({ title, columns }, index) => {
        painter.text(truncate(title, width - left, 12), left, top + 11, {
          fill: theme.ink,
          bold: true,
        });
        for (let line = 0; line * perLine < columns.length; line++) {
          const part = columns.slice(line * perLine, (line + 1) * perLine);
          paintBlock(painter, part, top + TITLE + line * BLOCK);
        }
        top += heights[index];
      });
    },
  };
}
