import type { Transcript } from '../../bio/record.ts';
import { positionScale, trackBox, type View } from '../axis/view.ts';
import type { Drawing } from '../draw/drawing.ts';
import { paintBox, traceLine } from '../draw/painter.ts';
import { binTrack, type Track } from '../tracks/bins.ts';
import { paintBars } from '../tracks/marks.ts';

/** The exons of all transcripts on one line, or failing those the signal. */
export function drawOverview(
  view: View,
  transcripts: readonly Transcript[] = [],
  signal?: { track: Track; label: string },
): Drawing {
  const { width, range, theme } = view;
  const box = trackBox(width, 2, 24);
  const x = positionScale(range, box.x, box.width);
  const [middle, bottom] = [box.y + box.height / 2, box.y + box.height];
  const genes = transcripts.filter(({ exons }) => exons.length > 0);
  return {
    width,
    height: bottom + 3,
    plot: box,
    legend: [],
    paint(painter) {
      paintBox(painter, box, { fill: theme.grid, opacity: 0.4 });
      const label = genes.length > 0 ? 'Exons' : (signal?.label ?? '');
      painter.text(label, box.x - 12, middle, { fill: theme.muted, size: 10, anchor: 'end' });
      painter.clip(box, () => {
        if (genes.length === 0 && signal) {
          const y = (value: number): number => bottom - value * (box.height - 3);
          const bins = binTrack(signal.track, range, box.width, 'max');
          paintBars({ painter, box, x, y }, bins, theme.muted, { minWidth: 1.5 });
        }
        painter.shape(
          (pen) => {
            for (const { exons } of genes) {
              traceLine(pen, x(exons[0].start), middle, x(exons[exons.length - 1].end), middle);
            }
          },
          { stroke: theme.muted },
        );
        painter.shape(
          (pen) => {
            for (const { start, end } of genes.flatMap(({ exons }) => exons)) {
              pen.rect(x(start), middle - 5, Math.max(x(end) - x(start), 1.5), 10);
            }
          },
          { fill: theme.muted },
        );
      });
    },
  };
}
