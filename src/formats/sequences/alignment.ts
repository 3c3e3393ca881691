import type { SequenceRecord } from '../../bio/record.ts';
import { makeRecord, type Collector } from '../collector.ts';
import { checkCount } from '../limits.ts';
import { FormatError, toProblem } from '../problem.ts';
import { blocksOf, linesOf, type Line } from '../text.ts';
import { pairsUnder } from './brackets.ts';

/** Aligners that write Clustal put their own name on its first line. */
export const CLUSTAL_HEADER =
  /^ *(?:CLUSTAL\b|(?:MUSCLE|PROBCONS|MSAPROBS|MAFFT|PRANK|T-COFFEE|Kalign) +[(v\d]|[^>#\n]{0,60}multiple (?:sequence )?alignment)/m;

const isOpening = ({ text }: Line): boolean =>
  /^\s*# ?STOCKHOLM/.test(text) || CLUSTAL_HEADER.test(text);

type Rows = Map<string, Line[]>;

function append(rows: Rows, name: string, line: Line): void {
  const row = rows.get(name);
  if (row) row.push(line);
  else rows.set(name, [line]);
}

const joined = (lines: readonly Line[], glue = ''): string =>
  lines.map(({ text }) => text).join(glue);

function readBlock(block: readonly Line[], out: Collector<SequenceRecord>): void {
  const rows: Rows = new Map();
  const structures: Rows = new Map();
  const descriptions: Rows = new Map();
  const consensus: Line[] = [];
  for (const line of block) {
    const words = line.text.trim().split(/\s+/);
    const from = (word: number, glue = ''): Line => ({
      ...line,
      text: words.slice(word).join(glue),
    });
    const [tag, name, feature] = words;
    if (tag === '#=GC' && name === 'SS_cons') consensus.push(from(2));
    else if (tag === '#=GR' && feature === 'SS') append(structures, name, from(3));
    else if (tag === '#=GS' && feature === 'DE') append(descriptions, name, from(3, ' '));
    else if (/^(?:#|\/\/|[*:.]+$)/.test(tag) || isOpening(line)) continue;
    else if (tag === 'Clustal' && name === 'Consensus') continue;
    // RNAalifold and LocARNA write their structure as a row.
    else if (/^[.()]+$/.test(words.at(1) ?? '') && name.includes('('))
      consensus.push({ ...line, text: name });
    else if (words.length === 1) out.skip(line);
    // Clustal may end a row with its count of bases.
    else append(rows, tag, { ...line, text: from(1).text.replace(/(?<!\d)\d+$/, '') });
    checkCount(rows.size, out.fileName);
  }

  const [first] = rows.values();
  const width = joined(consensus).length || (rows.size > 0 ? joined(first).length : 0);
  for (const [id, lines] of rows) {
    out.add(id, () => {
      const record = makeRecord(
        { id, description: joined(descriptions.get(id) ?? [], ' '), literal: true },
        lines,
      );
      const row = joined(lines);
      if (row.length !== width) {
        const message = `This row has ${row.length} columns but the alignment has ${width}. It may be cut short.`;
        throw new FormatError(message, lines[0].number);
      }
      const structure = structures.get(id) ?? consensus;
      if (structure.length === 0) return record;
      try {
        record.pairs = pairsUnder(row, joined(structure), structure[0].number);
        if (structure === consensus)
          record.warnings.push("Its known structure is the alignment's consensus.");
      } catch (error) {
        const { line, message } = toProblem(error);
        record.warnings.push(`Left out the structure at line ${line}. ${message}`);
      }
      return record;
    });
  }
}

/** Stockholm and Clustal, interleaved or not, with any number of alignments. */
export function readAlignment(text: string, out: Collector<SequenceRecord>): void {
  const blocks = [...blocksOf(linesOf(text), isOpening)];
  for (const block of blocks) {
    // Rows may be pasted without the line that opens them.
    if (isOpening(block[0]) || blocks.length === 1) readBlock(block, out);
    else if (!block[0].text.startsWith('#')) out.skip(block[0]);
  }
}
