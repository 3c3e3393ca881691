import type { PlacedTranscript } from '../../bio/record.ts';
import type { Range } from '../../bio/sequence.ts';
import type { Collector } from '../collector.ts';
import { isBedRow } from '../detect.ts';
import { integerAt } from '../numbers.ts';
import { FormatError } from '../problem.ts';
import type { Line } from '../text.ts';
import { mergeRanges } from './ranges.ts';
import type { AnnotationReader } from './reader.ts';

function blocksIn(cells: readonly string[], span: Range, line: number): Range[] {
  const [sizes, starts] = [cells[10], cells[11]].map((list) =>
    list
      .split(',')
      .filter(Boolean)
      .map((cell) => integerAt(cell.trim(), 'size or start of a block', line)),
  );
  const blocks = starts.map((offset, k) => ({
    start: span.start + offset,
    end: span.start + offset + sizes[k],
  }));
  const inside = ({ start, end }: Range): boolean =>
    start >= span.start && start < end && end <= span.end;
  if (blocks.length > 0 && blocks.length === Number(cells[9]) && blocks.every(inside))
    return blocks;
  throw new FormatError('The blocks do not fit their count, or the start and end.', line);
}

/** A BED12 row is a transcript. Shorter rows are exons, joined by name, chromosome and strand. */
export function bedReader(out: Collector<unknown>): AnnotationReader {
  const transcripts = new Map<string, PlacedTranscript>();
  function add(line: Line): void {
    if (/^(?:track|browser)\s(?!\d)|^\s*(?:[;#]|\/\/)/.test(line.text)) return;
    if (transcripts.size === 0 && !isBedRow(line)) return out.skip(line);
    out.attempt(undefined, () => {
      const row = line.text.replaceAll('"', '').trim();
      const cells = row.split(row.includes('\t') ? '\t' : / +/).map((cell) => cell.trim());
      const [chrom, , , name, , sign] = cells;
      const start = integerAt(cells[1], 'start', line.number);
      const end = integerAt(cells[2], 'end', line.number);
      if (start < 0 || end <= start)
        throw new FormatError(`${start} to ${end} holds no bases.`, line.number);
      const id = name && name !== '.' ? name : chrom;
      const strand = sign === '-' ? '-' : '+';
      const whole = cells.length >= 12;
      const exons = whole ? blocksIn(cells, { start, end }, line.number) : [{ start, end }];
      const key = whole ? String(line.number) : [chrom, id, strand].join('\t');
      const cds = { start: Number(cells[6]), end: Number(cells[7]) };
      const codes = whole && start <= cds.start && cds.start < cds.end && cds.end <= end;
      const known = transcripts.get(key);
      if (known) known.exons.push({ start, end });
      else {
        // A name is a slice of its line, and would keep the whole file in memory if it were not copied.
        const names = structuredClone({ id, chrom });
        const caveats = sign !== strand && { caveats: ['strand' as const] };
        transcripts.set(key, { ...names, ...caveats, strand, exons, ...(codes && { cds }) });
      }
    });
  }
  const finish = (): PlacedTranscript[] =>
    [...transcripts.values()].map((found) => ({ ...found, exons: mergeRanges(found.exons) }));
  return { add, finish };
}
