import { toDotBracket } from '../../bio/dotBracket.ts';
import { partnersOf, type Structure } from '../../bio/pairs.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { formatValue, modelOf, oneWord, type Predicted } from './values.ts';

export function writeDotBracket(record: SequenceRecord, result: Predicted<Structure>): string {
  const { id, sequence } = record;
  const structure = toDotBracket(result.value.pairs, sequence.length);
  return `>${oneWord(id)} model=${modelOf(result)}\n${sequence}\n${structure}\n`;
}

export function writeCt({ id, sequence }: SequenceRecord, result: Predicted<Structure>): string {
  const { length } = sequence;
  const rows = Array.from(partnersOf(result.value.pairs, length), (partner, k) =>
    [k + 1, sequence[k], k, k + 1 < length ? k + 2 : 0, partner + 1, k + 1].join('\t'),
  );
  return `${length}\t${oneWord(id)} model=${modelOf(result)}\n${rows.join('\n')}\n`;
}

export function writeBpseq({ id, sequence }: SequenceRecord, result: Predicted<Structure>): string {
  const partners = partnersOf(result.value.pairs, sequence.length);
  const rows = Array.from(partners, (partner, k) => `${k + 1} ${sequence[k]} ${partner + 1}\n`);
  return `#Name: ${oneWord(id)} model=${modelOf(result)}\n${rows.join('')}`;
}

/** SPOT-RNA's `.prob`: a square of tab-separated probabilities, filled above the diagonal. */
export function* probabilityRows(
  { sequence }: SequenceRecord,
  result: Predicted<Structure>,
): Generator<string> {
  const { i, j, p } = result.value.probabilities;
  for (let row = 0, k = 0; row < sequence.length; row++) {
    const cells = new Array<string>(sequence.length).fill('0');
    for (; i[k] === row; k++) cells[j[k]] = formatValue(p[k]);
    yield `${cells.join('\t')}\n`;
  }
}
