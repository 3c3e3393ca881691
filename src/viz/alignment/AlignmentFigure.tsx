import { useCallback, useMemo, type ReactElement, type Ref } from 'react';
import { Canvas } from '../frame/Canvas.tsx';
import { Legend } from '../frame/Legend.tsx';
import { Root } from '../frame/Root.tsx';
import { useExport } from '../frame/useExport.ts';
import { useTheme } from '../frame/useTheme.ts';
import { useWidth } from '../frame/useWidth.ts';
import type { Theme } from '../theme.ts';
import type { FigureHandle } from '../types.ts';
import { drawAlignments, type Alignments } from './drawAlignments.ts';

export interface AlignmentFigureProps extends Alignments {
  ref?: Ref<FigureHandle>;
}

export function AlignmentFigure({ ref, records, alignments }: AlignmentFigureProps): ReactElement {
  const theme = useTheme();
  const [root, width] = useWidth();
  const draw = useCallback(
    (width: number, theme: Theme) => drawAlignments({ records, alignments }, width, theme),
    [records, alignments],
  );
  const drawing = useMemo(() => draw(width, theme), [draw, width, theme]);
  useExport(ref, draw);
  return (
    <Root ref={root} theme={theme}>
      <div className="viz-stage" style={{ height: drawing.height }}>
        <Canvas drawing={drawing} label={alignments.map(({ title }) => title).join('; ')} />
      </div>
      <div className="viz-footer">
        <Legend items={drawing.legend} />
      </div>
    </Root>
  );
}
