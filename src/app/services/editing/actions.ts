import { range as positionsIn } from 'd3';
import { create } from 'zustand';
import type { ForcedBases } from '../../../bio/constraints.ts';
import { withReplacement, type Edit } from '../../../bio/edits.ts';
import type { Range } from '../../../bio/sequence.ts';
import { getFeatureState, setFeatureState } from '../state/featureState.ts';
import { useSession } from '../state/session.ts';
import { COMPARE_WITH, EDITS, FORCED } from './state.ts';

interface Step {
  edits: Edit[];
  forced: ForcedBases;
}

/** The steps to undo and to redo, the nearest last. A link carries only the present. */
export const useSteps = create<{ past: Step[]; future: Step[] }>(() => ({ past: [], future: [] }));

export function clearSteps(): void {
  useSteps.setState({ past: [], future: [] });
}

function present(): Step {
  return { edits: getFeatureState(EDITS), forced: getFeatureState(FORCED) };
}

function show({ edits, forced }: Step): void {
  const before = present();
  if (forced !== before.forced) setFeatureState(FORCED, forced);
  if (edits === before.edits) return;
  setFeatureState(EDITS, edits);
  setFeatureState(COMPARE_WITH, null);
}

/** Makes a change that can be undone. */
export function change(changes: Partial<Step>): void {
  useSteps.setState(({ past }) => ({ past: [...past, present()], future: [] }));
  show({ ...present(), ...changes });
}

export function undo(): void {
  const { past, future } = useSteps.getState();
  const step = past.at(-1);
  if (!step) return;
  useSteps.setState({ past: past.slice(0, -1), future: [...future, present()] });
  show(step);
}

export function redo(): void {
  const { past, future } = useSteps.getState();
  const step = future.at(-1);
  if (!step) return;
  useSteps.setState({ past: [...past, present()], future: future.slice(0, -1) });
  show(step);
}

/** Puts bases in place of a range of the selected record. An empty range inserts them. */
export function replaceBases({ start, end }: Range, bases: string): void {
  const { records, selected } = useSession.getState();
  const { sequence } = records[selected];
  change({ edits: withReplacement(sequence, present().edits, { start, end, bases }) });
}

export function forceBases({ start, end }: Range, state: keyof ForcedBases | 'free'): void {
  const { forced } = present();
  const listOf = (kind: keyof ForcedBases): number[] => [
    ...forced[kind].filter((at) => at < start),
    ...(kind === state ? positionsIn(start, end) : []),
    ...forced[kind].filter((at) => at >= end),
  ];
  change({ forced: { paired: listOf('paired'), unpaired: listOf('unpaired') } });
}
