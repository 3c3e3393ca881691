import type { SequenceRecord } from '../../bio/record.ts';
import { oneWord } from '../../formats/export/values.ts';
import type { ScoredAlignment } from '../embeddings.ts';

export function alignedFasta(
  pair: readonly SequenceRecord[],
  { rows }: ScoredAlignment,
  method: string,
): string {
  return pair.map(({ id }, k) => `>${oneWord(id)} aligned by ${method}\n${rows[k]}\n`).join('');
}
