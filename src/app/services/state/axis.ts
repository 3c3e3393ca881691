import { useMemo } from 'react';
import { create } from 'zustand';
import type { Range } from '../../../bio/sequence.ts';
import type { AxisProps, Cursor } from '../../../viz/types.ts';
import { setView, useRecord, useSession } from './session.ts';

const useCursor = create<Cursor | null>(() => null);

export function setCursor(cursor: Cursor | null): void {
  useCursor.setState(cursor, true);
}

const onRangeChange = (range: Range): void => setView({ range });
const onSelectionChange = (selection: Range | null): void => setView({ selection });

/** The zoom, cursor and selection that all figures share. It renders at every pointer move. */
export function useAxis(): AxisProps {
  const { sequence, locus } = useRecord();
  const zoomed = useSession(({ view }) => view.range);
  const selection = useSession(({ view }) => view.selection);
  const cursor = useCursor();
  const range = useMemo(() => zoomed ?? { start: 0, end: sequence.length }, [zoomed, sequence]);
  return {
    sequence,
    locus,
    range,
    onRangeChange,
    cursor,
    onCursorChange: setCursor,
    selection,
    onSelectionChange,
  };
}

/** Selects a range, and zooms every figure to it with some bases on either side. */
export function zoomTo(selection: Range, margin: number): void {
  const { records, selected } = useSession.getState();
  const start = Math.max(selection.start - margin, 0);
  const end = Math.min(selection.end + margin, records[selected].sequence.length);
  setView({ range: { start, end }, selection });
}
