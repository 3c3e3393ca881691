import { toDotBracket } from '../../bio/dotBracket.ts';
import type { Structure } from '../../bio/pairs.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { csvText } from './csv.ts';
import { formatValue, modelOf, oneWord, type Predicted } from './values.ts';

/** Every pair over the probability floor as CSV: 1-based, i < j. */
export function writePairList(result: Predicted<Structure>): string {
  const { i, j, p } = result.value.probabilities;
  const rows = Array.from(p, (value, k) => `${i[k] + 1},${j[k] + 1},${formatValue(value)}\n`);
  return `i,j,${csvText(`p (${modelOf(result)})`)}\n${rows.join('')}`;
}

export function writeDotBracket(record: SequenceRecord, result: Predicted<Structure>): string {
  const { id, sequence } = record;
  const structure = toDotBracket(result.value.pairs, sequence.length);
  return `>${oneWord(id)} model=${modelOf(result)}\n${sequence}\n${structure}\n`;
}
