import { useCallback, useMemo, type ReactElement, type Ref } from 'react';
import type { Drawing } from '../draw/drawing.ts';
import { paintBox, textWidth, truncate } from '../draw/painter.ts';
import { formatValue } from '../format.ts';
import { Canvas } from '../frame/Canvas.tsx';
import { Legend } from '../frame/Legend.tsx';
import { Root } from '../frame/Root.tsx';
import { useExport } from '../frame/useExport.ts';
import { useTheme } from '../frame/useTheme.ts';
import { useWidth } from '../frame/useWidth.ts';
import type { Theme } from '../theme.ts';
import type { FigureHandle } from '../types.ts';

export interface ClassBar {
  label: string;
  probability: number;
}

const PITCH = 24;
const SIZE = 12;
const GAP = 12;
const NUMBER_WIDTH = 52;

function drawBars(bars: readonly ClassBar[], width: number, theme: Theme): Drawing {
  const longest = Math.max(...bars.map(({ label }) => textWidth(label, SIZE)));
  const labels = Math.min(longest + 2, width / 3);
  const height = PITCH * bars.length;
  const plot = { x: labels + GAP, y: 0, width: width - labels - GAP - NUMBER_WIDTH, height };
  return {
    width,
    height,
    plot,
    legend: [
      {
        label: 'Predicted probability, from 0 to 1',
        swatch: { kind: 'box', colour: theme.accent },
      },
    ],
    paint(painter) {
      bars.forEach(({ label, probability }, k) => {
        const middle = PITCH * (k + 0.5);
        const box = { x: plot.x, y: middle - 6, width: plot.width, height: 12 };
        const style = { fill: theme.ink, size: SIZE };
        painter.text(truncate(label, labels, SIZE), 0, middle, style);
        paintBox(painter, box, { fill: theme.grid });
        paintBox(painter, { ...box, width: probability * box.width }, { fill: theme.accent });
        painter.text(formatValue(probability), width, middle, { ...style, anchor: 'end' });
      });
    },
  };
}

/** The probability of each class of one sequence. */
export function ClassBars({
  ref,
  bars,
}: {
  ref?: Ref<FigureHandle>;
  bars: readonly ClassBar[];
}): ReactElement {
  const theme = useTheme();
  const [root, width] = useWidth();
  const draw = useCallback(
    (across: number, colours: Theme) => drawBars(bars, across, colours),
    [bars],
  );
  const drawing = useMemo(() => draw(width, theme), [draw, width, theme]);
  useExport(ref, draw);
  const readings = bars.map(({ label, probability }) => `${label} ${formatValue(probability)}`);
  return (
    <Root ref={root} theme={theme}>
      <div className="viz-stage" style={{ height: drawing.height }}>
        <Canvas drawing={drawing} label={readings.join(', ')} />
      </div>
      <div className="viz-footer">
        <Legend items={drawing.legend} />
      </div>
    </Root>
  );
}
