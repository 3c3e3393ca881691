import type { SequenceRecord } from '../../bio/record.ts';
import { makeRecord, type Collector } from '../collector.ts';
import { FormatError } from '../problem.ts';
import { blocksOf, linesOf, type Line } from '../text.ts';
import { pairsUnder } from './brackets.ts';

const isName = ({ text }: Line): boolean => text.startsWith('#Name:');

/** bpRNA's `.st` and `.dbn`. The loops and stems listed below the structure only restate it. */
export function readBprna(text: string, out: Collector<SequenceRecord>): void {
  for (const block of blocksOf(linesOf(text), isName)) {
    const [header] = block;
    if (!isName(header)) {
      out.skip(header);
      continue;
    }
    const id = header.text.slice('#Name:'.length).trim();
    out.add(id, () => {
      const lines = block.filter((line) => !line.text.startsWith('#'));
      if (lines.length < 2)
        throw new FormatError('The sequence or its structure is missing.', header.number);
      const [bases, structure] = lines;
      const record = makeRecord({ id, literal: true }, [bases]);
      return { ...record, pairs: pairsUnder(bases.text, structure.text.trim(), structure.number) };
    });
  }
}
