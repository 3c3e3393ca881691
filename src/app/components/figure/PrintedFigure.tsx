import { createContext, useCallback, useState, type ReactNode, type Ref } from 'react';
import { EXPORT_WIDTH } from '../../../viz/draw/export.ts';
import type { Caption, FigureHandle } from '../../../viz/types.ts';

/** True in the report, where a `FigureCard` shows its exported image in place of its controls. */
export const OnPaper = createContext(false);

interface PrintedFigureProps extends Caption {
  children: (ref: Ref<FigureHandle>) => ReactNode;
}

/** Mounts a figure out of sight, and shows the SVG that it exports. */
export function PrintedFigure({ title, model, children }: PrintedFigureProps): ReactNode {
  const [svg, setSvg] = useState<string>();
  const ref = useCallback(
    (handle: FigureHandle | null) => setSvg(handle?.toSvg({ title, model })),
    [title, model],
  );
  const narrow = Number(/ width="([\d.]+)"/.exec(svg ?? '')?.[1]) < EXPORT_WIDTH;
  return (
    <>
      <div hidden>{children(ref)}</div>
      {svg && (
        <img
          alt={title}
          data-narrow={narrow}
          src={`data:image/svg+xml,${encodeURIComponent(svg)}`}
        />
      )}
    </>
  );
}
