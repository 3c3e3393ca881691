import type { Pair } from '../../bio/pairs.ts';
import type { SequenceRecord, Transcript } from '../../bio/record.ts';
import { mergeRanges } from '../annotation/ranges.ts';
import { makeRecord, type Collector } from '../collector.ts';
import { FormatError, quote } from '../problem.ts';
import { findColumn, idColumn, sequenceColumns } from '../table/columns.ts';
import { parseJson } from '../table/jsonLines.ts';
import type { Row, Table } from '../table/types.ts';
import { bracketsIn, pairsUnder, sortPairs } from './brackets.ts';

const isList = (cell = ''): boolean => /^\[\s*[[\]]/.test(cell);

/** `[[0, 71], ...]`: 0-based positions, none above `highest`. */
function couplesIn(list: unknown, highest: number, what: string, line: number): number[][] {
  const fits = (value: unknown): boolean =>
    typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= highest;
  const valid = (couple: unknown): boolean =>
    Array.isArray(couple) && fits(couple[0]) && fits(couple[1]) && couple[0] !== couple[1];
  if (Array.isArray(list) && list.every(valid)) return list as number[][];
  throw new FormatError(
    `The ${what} should be a list such as [[0, 9]], with positions from 0 to ${highest}.`,
    line,
  );
}

function transcriptIn(
  list: unknown,
  { id, sequence, fields }: SequenceRecord,
  line: number,
): Transcript[] {
  const couples = couplesIn(list, sequence.length, 'exons', line);
  const exons = mergeRanges(
    couples.map(([a, b]) => ({ start: Math.min(a, b), end: Math.max(a, b) })),
  );
  const gene = fields?.gene;
  return exons.length > 0
    ? [{ id: id || 'transcript', ...(gene && { gene }), strand: '+', exons }]
    : [];
}

/** Visits each row as a record. Throws a `FormatError` if no column holds sequences. */
export function eachRowRecord(
  table: Table,
  out: Collector<unknown>,
  visit: (record: SequenceRecord, row: Row) => void,
): void {
  const { columns, rows } = table;
  if (rows.length === 0 && table.problems.length > 0) return;
  const [sequenceAt, ...others] = sequenceColumns(table) as (number | undefined)[];
  if (sequenceAt === undefined) {
    const names = columns.slice(0, 8).map(quote).join(', ');
    throw new FormatError(
      `This table has no column of RNA or DNA among ${names}. Name one "sequence".`,
    );
  }
  if (others.length > 0) {
    out.warnings.push(
      `Several columns hold sequences, and ${quote(columns[sequenceAt])} was read. To read another, name it "sequence".`,
    );
  }
  const idAt = idColumn(table, sequenceAt);
  const descriptionAt = findColumn(columns, /^description$/);
  const structureAt = findColumn(columns, /^(?:(?:secondary)?structure|dotbracket|dbn|ss)$/);
  const pairsAt = findColumn(columns, /^(?:base)?pairs$/);
  const exonsAt = findColumn(columns, /^exons$/);
  const mayReverse = Math.max(structureAt, pairsAt, exonsAt, findColumn(columns, /^reactivit/)) < 0;
  const backwards = /3['′’]?\s?(?:-+>?|to|→|–)\s?5/.test(columns[sequenceAt]);

  for (const row of rows) {
    const { line, cells } = row;
    const id = (cells[idAt] ?? '').replace(/^>/, '').replace(/\s+/g, ' ');
    out.attempt(id, () => {
      const label = backwards && !/^[53]\W/.test(cells[sequenceAt]) ? "3'-" : '';
      const record = makeRecord({ id, description: cells[descriptionAt], line, mayReverse }, [
        { text: label + cells[sequenceAt], number: line },
      ]);
      const { length } = record.sequence;
      const read = [
        sequenceAt,
        idAt,
        descriptionAt,
        ...[pairsAt, exonsAt].filter((k) => isList(cells[k])),
      ];
      const rest = [...columns.keys()].filter((k) => cells[k] && !read.includes(k));
      if (rest.length > 0)
        record.fields = Object.fromEntries(rest.map((k) => [columns[k], cells[k]]));

      const brackets = bracketsIn(cells[structureAt] ?? '');
      if (isList(cells[pairsAt])) {
        const couples = couplesIn(parseJson(cells[pairsAt]), length - 1, 'pairs', line);
        record.pairs = sortPairs(couples.map(([i, j]): Pair => ({ i, j })));
      } else if (brackets && brackets !== '.') {
        record.pairs = pairsUnder(
          brackets.length === length ? record.sequence : cells[sequenceAt],
          brackets,
          line,
        );
      }
      if (isList(cells[exonsAt]))
        record.transcripts = transcriptIn(parseJson(cells[exonsAt]), record, line);
      visit(record, row);
    });
  }
}
