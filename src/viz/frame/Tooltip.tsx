import { useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { clamp } from '../axis/range.ts';

const GAP = 14;

interface TooltipProps {
  id?: string;
  /** The point to stand beside, within the positioned parent. */
  x: number;
  y: number;
  children: ReactNode;
}

export function Tooltip({ id, x, y, children }: TooltipProps): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const tip = ref.current;
    const parent = tip?.parentElement;
    if (!tip || !parent) return;
    const place = (at: number, size: number, room: number): number =>
      clamp(at + GAP + size <= room ? at + GAP : at - GAP - size, 0, room - size);
    const left = place(x, tip.offsetWidth, parent.clientWidth);
    // It may be taller than a track, so only the window confines it.
    const above = parent.getBoundingClientRect().top;
    const top = place(above + y, tip.offsetHeight, innerHeight) - above;
    tip.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
  });
  return (
    <div ref={ref} id={id} role="tooltip" className="viz-tooltip">
      {children}
    </div>
  );
}

export interface ReadingRow {
  label: string;
  values: string[];
}

interface ReadingsProps {
  rows: ReadingRow[];
  columns?: readonly string[];
}

/** A tooltip's table of values. */
export function Readings({ rows, columns }: ReadingsProps): ReactElement {
  return (
    <table className="viz-readings">
      <tbody>
        {columns && (
          <tr>
            <td />
            {columns.map((column, k) => (
              <th key={k} scope="col">
                {column}
              </th>
            ))}
          </tr>
        )}
        {rows.map(({ label, values }, row) => (
          <tr key={row}>
            <th scope="row">{label}</th>
            {values.map((value, k) => (
              <td key={k}>{value}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
