import type { Bases } from '../../bio/sequence.ts';
import type { ModelInfo } from './types.ts';

/** Refuses a sequence that the model cannot take, before any memory is spent on it. */
export function checkLength({ length }: Bases, { name, maxLength }: ModelInfo): void {
  if (length > 0 && length <= maxLength) return;
  const [limit, given] = [maxLength, length].map((count) => count.toLocaleString('en-GB'));
  const advice = length > 0 ? ' Choose a region.' : '';
  throw new RangeError(`${name} reads 1 to ${limit} nt, and this sequence has ${given}.${advice}`);
}
