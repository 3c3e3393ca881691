import { formatCount } from '../../../bio/format.ts';
import type { Batch } from './batch.ts';

/** As in `Paused: 412 of 1,000 done, 3 failed`. */
export function describeBatch({ state, runsElsewhere, ledger }: Batch): string {
  const { counts, records } = ledger;
  const failed = counts.failed > 0 ? `, ${formatCount(counts.failed)} failed` : '';
  const tally = `${formatCount(counts.done)} of ${formatCount(records.length)} done${failed}`;
  if (state === 'paused') return `Paused: ${tally}`;
  if (state === 'running') return `Running${runsElsewhere ? ' in another tab' : ''}: ${tally}`;
  return counts.pending === records.length ? 'Not run yet' : tally;
}

export function describeRow({ ledger, active, state, scope }: Batch, index: number): string {
  const standing = ledger.standing(index);
  // On a GPU, several records are under way at once.
  const underWay = scope === 'pending' && standing === 'pending' && index < (active ?? 0);
  if (index === active || underWay) return 'Running';
  if (standing === 'done') return 'Done';
  if (standing === 'failed') return 'Failed';
  return state !== 'idle' && scope === 'pending' ? 'Waiting' : 'Not run';
}
