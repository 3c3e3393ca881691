import { formatCount } from '../../bio/format.ts';
import { BASE_ROW, paintBaseRow, paintTicks, showsBases } from '../axis/paintAxes.ts';
import { contains, spanOf } from '../axis/range.ts';
import { positionScale, trackBox, type View } from '../axis/view.ts';
import type { Drawing } from '../draw/drawing.ts';
import { paintBox, textWidth, truncate } from '../draw/painter.ts';
import { encode } from '../../bio/sequence.ts';

export const RULER_HEIGHT = 40;
/** In pixels. Bases too narrow for letters are coloured stripes down to this width. */
const MIN_STRIPE = 1.5;

/** The bases and the positions that a stack of tracks shares. */
export function drawRuler(view: View): Drawing {
  const { width, range, theme, locus, sequence, changes } = view;
  const plot = trackBox(width, 0, RULER_HEIGHT);
  const row = { ...plot, y: 1, height: BASE_ROW };
  const x = positionScale(range, plot.x, plot.width);
  const pitch = plot.width / spanOf(range);
  return {
    width,
    height: RULER_HEIGHT,
    plot,
    legend: [],
    paint(painter) {
      if (pitch >= MIN_STRIPE) {
        const bases = encode(sequence.slice(range.start, range.end));
        theme.bases.forEach((fill, code) =>
          painter.shape(
            (pen) =>
              bases.forEach((base, k) => {
                if (base === code) pen.rect(x(range.start + k), row.y, pitch, row.height);
              }),
            { fill, opacity: showsBases(view, plot.width) ? 0.35 : 0.8 },
          ),
        );
      } else {
        paintBox(painter, row, { fill: theme.grid, opacity: 0.5 });
        const style = { fill: theme.muted, size: 10, anchor: 'middle' } as const;
        const span = `${formatCount(spanOf(range))} nt`;
        painter.text(span, plot.x + plot.width / 2, row.y + row.height / 2, style);
      }
      if (showsBases(view, plot.width)) paintBaseRow(painter, view, plot, 0);
      const changed = [...(changes?.keys() ?? [])].filter((at) => contains(range, at));
      const size = Math.max(pitch, 2);
      painter.shape(
        (pen) => changed.forEach((at) => pen.rect(x(at + 0.5) - size / 2, row.y, size, row.height)),
        { stroke: theme.ink, lineWidth: 1.5 },
      );
      paintTicks(painter, view, plot, row.y + row.height);
      const unit = locus ? locus.chrom : 'nt';
      const size10 = { fill: theme.muted, size: 10, anchor: 'end' } as const;
      const label = textWidth(unit, 10) > plot.x - 6 ? truncate(unit, plot.x - 6, 10) : unit;
      painter.text(label, plot.x - 6, row.y + row.height / 2, size10);
    },
  };
}
