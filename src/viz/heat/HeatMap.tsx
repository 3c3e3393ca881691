import {
  useCallback,
  useMemo,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { Range } from '../../bio/sequence.ts';
import { clamp, contains, rangeBetween } from '../axis/range.ts';
import type { View } from '../axis/view.ts';
import { formatChange, formatValue } from '../format.ts';
import { Band } from '../frame/Band.tsx';
import { Frame } from '../frame/Frame.tsx';
import { Readings } from '../frame/Tooltip.tsx';
import type { Cursor, FigureProps } from '../types.ts';
import { roundLimit, survey, type Rows } from './cells.ts';
import { drawHeat } from './drawHeat.ts';
import type { HeatTrack } from './heatTrack.ts';

export interface HeatMapProps extends FigureProps {
  /** What the figure shows, for screen readers. */
  name: string;
  /** An array a row. Give a new list to repaint. */
  values: Rows;
  /**
   * Short names of the rows. Those named A, C, G and T or U mark the base that is there. Without
   * names the map is square, and its rows are the positions of `covers`.
   */
  rowLabels?: readonly string[];
  /** The positions that a row's values belong to: by default the whole sequence. */
  covers?: Range;
  /** The legend's name for the values. */
  valueTitle: string;
  /** The magnitude of the strongest colours: by default the largest, rounded up. */
  limit?: number;
  /** Further lines for the legend, such as what the rows of a square map mean. */
  notes?: readonly string[];
  /** What NaN stands for, if not only for a value that is pending. */
  missing?: string;
  /** Bars or a sequence logo above the map, over the same positions. */
  track?: HeatTrack;
  /** A click on a cell, or Enter at the cursor. `row` indexes `values`. */
  onCellPick?: (position: number, row: number) => void;
  /** Follows the values in the tooltip. */
  describeCell?: (position: number, row: number) => ReactNode;
}

const MAX_LISTED_ROWS = 12;

/** Signed values by row and position, on a diverging scale. */
export function HeatMap(props: HeatMapProps): ReactElement {
  const { sequence, cursor, values, rowLabels, valueTitle, notes, track, onCellPick } = props;
  const { start = 0, end = sequence.length } = props.covers ?? {};
  const { missing = 'pending' } = props;
  const [pointedRow, setPointedRow] = useState(0);
  const { largest, pending } = useMemo(() => survey(values), [values]);
  const limit = props.limit ?? roundLimit(largest);
  const saturated = largest > limit;
  const draw = useCallback(
    (view: View) => {
      const scale = { limit, missing: pending ? missing : undefined, saturated, valueTitle };
      return drawHeat(view, { values, rowLabels, covers: { start, end }, notes, track, ...scale });
    },
    [values, rowLabels, start, end, limit, pending, missing, saturated, valueTitle, notes, track],
  );

  /** Undefined where the map has no cell. */
  function rowAt({ position, partner = position }: Cursor): number | undefined {
    if (!contains({ start, end }, position)) return undefined;
    if (rowLabels) return Math.min(pointedRow, rowLabels.length - 1);
    return contains({ start, end }, partner) ? partner - start : undefined;
  }

  function describe(at: Cursor): ReactNode {
    const row = rowAt(at);
    if (row === undefined) return <p>Outside the part that was scored</p>;
    const reading = (label: string, k: number) => ({
      label,
      values: [formatChange(values[k]?.[at.position - start] ?? NaN, missing)],
    });
    const rows =
      rowLabels && rowLabels.length <= MAX_LISTED_ROWS
        ? rowLabels.map((label, k) => reading(onCellPick && k === row ? `▸ ${label}` : label, k))
        : [reading(rowLabels ? `Row ${rowLabels[row]}` : valueTitle, row)];
    if (track) {
      const value = formatValue(track.values[at.position - start], missing);
      rows.push({ label: track.name, values: [value] });
    }
    return (
      <>
        <Readings rows={rows} />
        {props.describeCell?.(at.position, row)}
      </>
    );
  }

  function pick(position: number): void {
    const row = rowAt({ ...cursor, position });
    if (row !== undefined) onCellPick?.(position, row);
  }

  // The frame knows positions only, so named rows are followed from around it.
  function point({ target, clientY }: PointerEvent): void {
    const surface = (target as Element).closest('.viz-surface');
    if (!rowLabels || !surface) return;
    const { top, height } = surface.getBoundingClientRect();
    const row = Math.floor(((clientY - top) / height) * rowLabels.length);
    setPointedRow(clamp(row, 0, rowLabels.length - 1));
  }

  function step(event: KeyboardEvent): void {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!rowLabels || !by || !(event.target as Element).closest('.viz-surface')) return;
    event.preventDefault();
    setPointedRow(clamp(pointedRow + by, 0, rowLabels.length - 1));
  }

  const rowBand = (): ReactNode =>
    rowLabels &&
    onCellPick && (
      <Band
        kind="cursor"
        bases={rangeBetween(pointedRow, pointedRow)}
        range={{ start: 0, end: rowLabels.length }}
        horizontal
      />
    );

  return (
    <div onPointerMove={point} onPointerDown={point} onKeyDown={step}>
      <Frame
        {...props}
        draw={draw}
        describe={describe}
        overlay={rowBand}
        onPick={onCellPick ? pick : props.onPick}
        square={!rowLabels}
      />
    </div>
  );
}
