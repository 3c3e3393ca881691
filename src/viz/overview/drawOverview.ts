import { paintTicks } from '../axis/paintAxes.ts';
import { positionScale, trackBox, type View } from '../axis/view.ts';
import type { Drawing } from '../draw/drawing.ts';
import { paintBox } from '../draw/painter.ts';
import { binTrack, type Track } from '../tracks/bins.ts';
import { paintBars } from '../tracks/marks.ts';

export function drawOverview(view: View, signal?: Track): Drawing {
  const { width, range, theme } = view;
  const box = trackBox(width, 2, 26);
  const bottom = box.y + box.height;
  return {
    width,
    height: bottom + 21,
    plot: box,
    legend: [],
    paint(painter) {
      paintBox(painter, box, { fill: theme.grid, opacity: 0.5 });
      paintTicks(painter, view, box, bottom);
      if (!signal) return;
      const x = positionScale(range, box.x, box.width);
      const y = (value: number): number => bottom - value * (box.height - 3);
      const bins = binTrack(signal, range, box.width, 'max');
      painter.clip(box, () =>
        paintBars({ painter, box, x, y }, bins, theme.neutral, { minWidth: 1.5 }),
      );
    },
  };
}
