import { formatCount } from '../../../bio/format.ts';
import type { Batch } from './batch.ts';

/** As in `Paused: 412 of 1,000 done, 3 failed`. */
export function describeBatch({ state, runsElsewhere, progress }: Batch): string {
  const { counts, records } = progress;
  const failed = counts.failed > 0 ? `, ${formatCount(counts.failed)} failed` : '';
  const tally = `${formatCount(counts.done)} of ${formatCount(records.length)} done${failed}`;
  if (state === 'paused') return `Paused: ${tally}`;
  if (state === 'running') return `Running${runsElsewhere ? ' in another tab' : ''}: ${tally}`;
  return counts.pending === records.length ? 'Not run yet' : tally;
}

export function describeRow({ progress, active, state, scope }: Batch, index: number): string {
  const status = progress.status(index);
  // On a GPU, several records are under way at once.
  const underWay = scope === 'pending' && status === 'pending' && index < (active ?? 0);
  if (index === active || underWay) return 'Running';
  if (status === 'done') return 'Done';
  if (status === 'failed') return 'Failed';
  return state !== 'idle' && scope === 'pending' ? 'Waiting' : 'Not run';
}
