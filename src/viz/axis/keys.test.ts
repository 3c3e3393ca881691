import { describe, expect, it } from 'vitest';
import type { AxisProps } from '../types.ts';
import { handleKey, type Key } from './keys.ts';

function figure() {
  const axis: AxisProps = {
    sequence: 'A'.repeat(100),
    range: { start: 20, end: 40 },
    cursor: { position: 38 },
    selection: null,
    onRangeChange: (range) => (axis.range = range),
    onCursorChange: (cursor) => (axis.cursor = cursor),
    onSelectionChange: (selection) => (axis.selection = selection),
  };
  const plain = { shiftKey: false, ctrlKey: false, metaKey: false, altKey: false };
  const press = (key: string, held: Partial<Key> = {}) =>
    handleKey({ ...plain, key, ...held }, axis, false);
  return { axis, press };
}

describe('the keyboard', () => {
  it('pans when the cursor walks out of view', () => {
    const { axis, press } = figure();
    press('ArrowRight', { ctrlKey: true });
    expect(axis).toMatchObject({ cursor: { position: 48 }, range: { start: 29, end: 49 } });
  });

  it('grows and shrinks a selection from where it began', () => {
    const { axis, press } = figure();
    for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowRight'])
      press(key, { shiftKey: true });
    expect(axis.selection).toEqual({ start: 36, end: 39 });
  });

  it('leaves page zoom, scrolling and Tab to the browser', () => {
    const { press } = figure();
    expect([press('+', { ctrlKey: true }), press('ArrowDown'), press('Tab')]).toEqual([
      false,
      false,
      false,
    ]);
  });
});
