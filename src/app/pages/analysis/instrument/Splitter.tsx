import { useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { clamp } from '../../../../viz/axis/range.ts';
import { useFeatureState } from '../../../services/state/featureState.ts';
import { useRecord } from '../../../services/state/session.ts';
import styles from './instrument.module.css';
import { elementId, LAYOUT, setLayout, sizeOf, type PartId } from '../track/layout.ts';

/** The least share of the two parts' room that either keeps. */
const LEAST = 0.15;
const KEY_STEP = 0.05;

interface SplitterProps {
  label: string;
  /** The parts that it trades room between. */
  between: readonly [PartId, PartId];
  vertical?: boolean;
}

/** A border to drag, or to move with the arrow keys. A double click puts it back. */
export function Splitter({ label, between, vertical = false }: SplitterProps): ReactNode {
  const layout = useFeatureState(LAYOUT);
  const record = useRecord();
  const drag = useRef<(pixel: number) => number>(null);
  const [first, second] = between.map((id) => sizeOf(id, layout, record));
  const share = first / (first + second);
  const along = (event: PointerEvent): number => (vertical ? event.clientX : event.clientY);

  function resize(wanted: number): void {
    const size = Math.round(10 * (first + second) * clamp(wanted, LEAST, 1 - LEAST)) / 10;
    const rest = Math.round(10 * (first + second - size)) / 10;
    setLayout({ sizes: { ...layout.sizes, [between[0]]: size, [between[1]]: rest } });
  }

  function press(event: PointerEvent): void {
    const [a, b] = between.map(
      (id) =>
        document.getElementById(elementId(id))?.[vertical ? 'offsetWidth' : 'offsetHeight'] ?? 1,
    );
    const from = along(event);
    drag.current = (to) => share + (to - from) / (a + b);
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function type(event: KeyboardEvent): void {
    const keys = vertical ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
    if (!keys.includes(event.key)) return;
    event.preventDefault();
    resize(share + (event.key === keys[0] ? -KEY_STEP : KEY_STEP));
  }

  function reset(): void {
    const others = Object.entries(layout.sizes).filter(([id]) => !between.includes(id as PartId));
    setLayout({ sizes: Object.fromEntries(others) });
  }

  return (
    <div
      role="separator"
      tabIndex={0}
      className={styles.splitter}
      aria-label={label}
      aria-orientation={vertical ? 'vertical' : 'horizontal'}
      aria-valuenow={Math.round(100 * share)}
      onPointerDown={press}
      onPointerMove={(event) => drag.current && resize(drag.current(along(event)))}
      onLostPointerCapture={() => (drag.current = null)}
      onDoubleClick={reset}
      onKeyDown={type}
    />
  );
}
