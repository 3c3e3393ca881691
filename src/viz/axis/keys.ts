import type { AxisProps } from '../types.ts';
import {
  clamp,
  contains,
  fitRange,
  panRange,
  rangeBetween,
  reveal,
  spanOf,
  zoomRange,
} from './range.ts';

export type Key = Pick<KeyboardEvent, 'key' | 'shiftKey' | 'ctrlKey' | 'metaKey' | 'altKey'>;

export const KEY_HELP =
  'Arrows move the cursor, with Shift to select and Control for ten bases. Page Up and Page Down ' +
  'pan. Plus, minus and 0 zoom, and Z zooms to the selection. Escape clears it.';

function moveCursor(axis: AxisProps, from: number, to: number, selecting: boolean): void {
  const { sequence, range, cursor, selection } = axis;
  const position = clamp(to, 0, sequence.length - 1);
  axis.onCursorChange({ ...cursor, position });
  if (!contains(range, position)) axis.onRangeChange(reveal(range, position, sequence.length));
  if (!selecting) return;
  let anchor = from;
  if (selection?.start === from) anchor = selection.end - 1;
  else if (selection?.end === from + 1) anchor = selection.start;
  axis.onSelectionChange(rangeBetween(anchor, position));
}

/** Returns whether the key meant anything. On a square plot, up and down move the partner. */
export function handleKey(event: Key, axis: AxisProps, square: boolean): boolean {
  const { range, cursor, selection } = axis;
  const { length } = axis.sequence;
  const modified = event.ctrlKey || event.metaKey;
  // Control with anything but an arrow is the browser's: page zoom, tabs, undo.
  if (event.altKey || (modified && !event.key.startsWith('Arrow'))) return false;
  const shown = cursor !== null && contains(range, cursor.position);
  const at = shown ? cursor.position : Math.floor((range.start + range.end) / 2);
  const stride = shown ? (modified ? 10 : 1) : 0;
  const sign = ['ArrowLeft', 'ArrowUp', 'PageUp'].includes(event.key) ? -1 : 1;

  switch (event.key) {
    case 'ArrowLeft':
    case 'ArrowRight':
      moveCursor(axis, at, at + sign * stride, event.shiftKey);
      break;
    case 'ArrowUp':
    case 'ArrowDown': {
      if (!square) return false;
      const partner = clamp((cursor?.partner ?? at) + sign * stride, range.start, range.end - 1);
      axis.onCursorChange({ position: at, partner });
      break;
    }
    case 'Home':
    case 'End':
      moveCursor(axis, at, event.key === 'Home' ? 0 : length - 1, event.shiftKey);
      break;
    case 'PageUp':
    case 'PageDown':
      axis.onRangeChange(panRange(range, sign * Math.ceil(spanOf(range) / 2), length));
      break;
    case '+':
    case '=':
    case '-':
      axis.onRangeChange(zoomRange(range, event.key === '-' ? 0.5 : 2, length, at + 0.5));
      break;
    case '0':
      axis.onRangeChange({ start: 0, end: length });
      break;
    case 'z':
    case 'Z':
      if (!selection) return false;
      axis.onRangeChange(fitRange(selection.start, spanOf(selection), length));
      break;
    case 'Enter':
      if (!shown || !axis.onPick) return false;
      axis.onPick(at);
      break;
    case 'Escape':
      if (!cursor && !selection) return false;
      axis.onCursorChange(null);
      axis.onSelectionChange(null);
      break;
    default:
      return false;
  }
  return true;
}
