import { useEffect, useState } from 'react';
import type { Range } from '../../../bio/sequence.ts';
import { useSession } from './session.ts';

const SETTLE_MS = 200;

/** The zoomed range once it has stopped moving, if `enabled`. A zoom in progress renders nothing. */
export function useSettledRange(enabled = true): Range | null {
  const [settled, setSettled] = useState(() => useSession.getState().view.range);
  useEffect(() => {
    if (!enabled) return undefined;
    const settle = (): void => setSettled(useSession.getState().view.range);
    let timer = setTimeout(settle);
    const unsubscribe = useSession.subscribe(({ view }, before) => {
      if (view.range === before.view.range) return;
      clearTimeout(timer);
      timer = setTimeout(settle, SETTLE_MS);
    });
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, [enabled]);
  return settled;
}
