import type { Pair } from '../../bio/pairs.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { recordOfBases, type Collector } from '../collector.ts';
import { isBpseqRow, isCtRow } from '../detect.ts';
import { splitHeader, withoutEnergy } from '../header.ts';
import { cellsOf, integerAt } from '../numbers.ts';
import { FormatError, quote } from '../problem.ts';
import { twoStrands } from '../strands.ts';
import { linesOf, type Line } from '../text.ts';
import { sortPairs } from './brackets.ts';

interface Block {
  above: Line[];
  rows: { line: Line; cells: string[] }[];
}

/** A structure starts at position 1, or wherever the first row does. Its name stands above it. */
function* splitStructures(
  text: string,
  isRow: (cells: string[]) => boolean,
  out: Collector<SequenceRecord>,
): Generator<Block> {
  let block: Block | undefined;
  let above: Line[] = [];
  for (const line of linesOf(text)) {
    const cells = cellsOf(line);
    if (!isRow(cells)) {
      above.push(line);
      continue;
    }
    if (!block || Number(cells[0]) === 1) {
      if (block) yield block;
      block = { above, rows: [] };
    }
    block.rows.push({ line, cells });
    above = [];
  }
  if (block) yield block;
  for (const line of above) if (!line.text.startsWith('#')) out.skip(line);
}

function recordOf(title: string, { rows }: Block, partnerColumn: number): SequenceRecord {
  const partners = rows.map(({ line, cells }, k) => {
    if (Number(cells[0]) !== k + 1) {
      throw new FormatError(
        `Position ${k + 1} is missing or malformed above ${quote(line.text)}.`,
        line.number,
      );
    }
    const partner = integerAt(cells[partnerColumn], 'partner', line.number);
    if (partner < 0 || partner > rows.length || partner === k + 1) {
      throw new FormatError(
        `Position ${k + 1} of ${rows.length} cannot pair with ${partner}.`,
        line.number,
      );
    }
    return partner - 1;
  });
  const bases = rows.map(({ line, cells }) => ({ ...line, text: cells[1] }));
  const record = recordOfBases(splitHeader(title), bases);
  const pairs = partners.flatMap((j, i): Pair[] => (j < 0 ? [] : [{ i, j }]));
  const lone = pairs.find(({ i, j }) => partners[j] !== i);
  if (lone) {
    record.warnings.push(
      `Position ${lone.i + 1} names ${lone.j + 1} as its partner, but not the other way round. Every pair named is kept.`,
    );
  }
  return { ...record, pairs: sortPairs(pairs) };
}

/** A strand ends where a base has no neighbour, or where the file's own numbering starts again. */
function checkOneStrand({ rows }: Block): void {
  const column = (k: number, at: number): number => Number(rows[k].cells[at]);
  const linked = rows.some((_, k) => column(k, 2) > 0) && rows.some((_, k) => column(k, 3) > 0);
  const start = rows.findIndex((_, k) => {
    if (k === 0) return false;
    const unlinked = linked && (column(k, 2) === 0 || column(k - 1, 3) === 0);
    return unlinked || (column(k, 5) === 1 && column(k - 1, 5) > 1);
  });
  if (start > 0) throw twoStrands(`a break after base ${start}`, rows[start].line.number);
}

export function readCt(text: string, out: Collector<SequenceRecord>): void {
  for (const block of splitStructures(text, isCtRow, out)) {
    const header = block.above.findLast((line) => /^\s*\d+(?:\s|$)/.test(line.text));
    for (const line of block.above)
      if (line !== header && !line.text.startsWith('#')) out.skip(line);
    const given = (header?.text ?? '').replace(/^\s*\d+/, '');
    const title = withoutEnergy(given);
    out.add(splitHeader(title).id, () => {
      const { length } = block.rows;
      const stated = header ? parseInt(header.text) : length;
      if (stated > length && Number(block.rows[length - 1].cells[0]) === length) {
        throw new FormatError(
          `The header gives ${stated} bases but ${length} follow. It may be cut short.`,
          header?.number,
        );
      }
      const record = recordOf(title, block, 4);
      checkOneStrand(block);
      if (stated !== length)
        record.warnings.push(`The header gives ${stated} bases but ${length} follow.`);
      return record;
    });
  }
}

/** SPOT-RNA names a structure in a comment, and the Comparative RNA Web after `Filename:`. */
export function readBpseq(text: string, out: Collector<SequenceRecord>): void {
  for (const block of splitStructures(text, isBpseqRow, out)) {
    const texts = block.above.map((line) => line.text.trim());
    const header = texts.find((line) => /^#? ?(?:File)?name:/i.test(line)) ?? texts.at(-1) ?? '';
    const title = header.replace(/^[#>]?(?: ?(?:File)?name:)?/i, '');
    const stray = block.above.find((line) => /^\s*\d+\s+\S(?:\s|$)/.test(line.text));
    if (stray) out.skip(stray);
    out.add(splitHeader(title).id, () => recordOf(title, block, 2));
  }
}
