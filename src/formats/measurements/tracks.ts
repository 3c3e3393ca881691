import type { Collector } from '../collector.ts';
import { checkCount, checkSize } from '../limits.ts';
import { cellsOf, integerAt, isWholeNumber, parseNumber } from '../numbers.ts';
import { FormatError } from '../problem.ts';
import { isSummaryRow } from '../table/extraRows.ts';
import { contentLines, type Line } from '../text.ts';
import { chooseProfiles, roleOf } from './columnRoles.ts';
import { checkSpan } from './positions.ts';
import type { Measurement, MeasurementOptions } from './types.ts';
import { probeIn, reactivityAt } from './values.ts';

/** 0-based and half-open. */
interface Interval {
  start: number;
  end: number;
  value: number;
  line: number;
}

interface Track {
  name: string;
  chroms: Map<string, Interval[]>;
}

/** A wiggle block. `next` is the 1-based position of the next value, in fixed steps only. */
interface Block {
  chrom: string;
  span: number;
  step: number;
  next?: number;
}

/** Unlike BED's names, bedGraph's fourth column has fractions, or a number for each single base. */
export function isBedGraph(lines: readonly Line[]): boolean {
  const rows = lines
    .map(cellsOf)
    .filter(
      (cells) =>
        cells.length === 4 &&
        isWholeNumber(cells[1]) &&
        Number(cells[2]) > Number(cells[1]) &&
        isWholeNumber(cells[2]) &&
        parseNumber(cells[3]) !== undefined,
    );
  const chroms = new Set(rows.map(([chrom]) => chrom));
  if (rows.length * 2 <= lines.length || (rows.length > 1 && chroms.size === rows.length))
    return false;
  return (
    rows.some((cells) => /\d[.,]\d|^-\d/.test(cells[3])) ||
    rows.every(([, start, end]) => +end - +start === 1)
  );
}

function setting({ text }: Line, name: string): string | undefined {
  const match = new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)'|(\\S+))`).exec(text);
  return match?.at(1) ?? match?.at(2) ?? match?.at(3);
}

function blockAt(line: Line): Block {
  const whole = (name: string, fallback?: string): number => {
    const value = integerAt(setting(line, name) ?? fallback, name, line.number);
    if (value < 1)
      throw new FormatError(`In wiggle, ${name} is 1 or more, not ${value}.`, line.number);
    return value;
  };
  const next = /^\s*fixed/.test(line.text) ? whole('start') : undefined;
  return {
    chrom: setting(line, 'chrom') ?? '',
    span: whole('span', '1'),
    step: whole('step', '1'),
    next,
  };
}

function intervalAt(line: Line, block: Block | undefined): [string, Interval] {
  const { number } = line;
  const cells = block?.next === undefined ? cellsOf(line) : line.text.trim().split(/\s+/);
  const value = reactivityAt(cells.at(-1) ?? '', number);
  if (cells.length === 4) {
    const [start, end] = [integerAt(cells[1], 'start', number), integerAt(cells[2], 'end', number)];
    return [cells[0], { start, end, value, line: number }];
  }
  if (!block || cells.length !== (block.next === undefined ? 2 : 1)) {
    throw new FormatError('This row is neither wiggle nor bedGraph.', number);
  }
  const start = (block.next ?? integerAt(cells[0], 'position', number)) - 1;
  if (block.next !== undefined) block.next += block.step;
  return [block.chrom, { start, end: start + block.span, value, line: number }];
}

/** A sum under the rows. Genes are called MAX and MIN too, so only a total counts. */
const isTotal = (line: Line, chroms: Track['chroms']): boolean =>
  chroms.size > 0 && /^\W*(?:grand )?total/i.test(line.text) && isSummaryRow(cellsOf(line));

function tracksIn(text: string, out: Collector<Measurement>): Track[] {
  const tracks: Track[] = [{ name: '', chroms: new Map() }];
  let block: Block | undefined;
  for (const line of contentLines(text)) {
    const { chroms } = tracks[tracks.length - 1];
    if (/^\s*browser\s/.test(line.text)) continue;
    if (/^\s*track(?:\s+\w+=|\s*$)/.test(line.text)) {
      checkCount(
        tracks.push({ name: setting(line, 'name') ?? '', chroms: new Map() }),
        out.fileName,
      );
      block = undefined;
    } else if (/^\s*(?:fixed|variable)Step\s/.test(line.text)) block = blockAt(line);
    else if (!block && chroms.size === 0 && !isWholeNumber(cellsOf(line)[1] ?? '')) out.skip(line);
    else if (isTotal(line, chroms)) out.skip(line);
    else {
      const [chrom, interval] = intervalAt(line, block);
      if (!chroms.get(chrom)?.push(interval))
        checkCount(chroms.set(chrom, [interval]).size, out.fileName);
    }
  }
  return tracks.filter(({ chroms }) => chroms.size > 0);
}

function valuesOf(intervals: Interval[]): Float32Array {
  intervals.sort((a, b) => a.start - b.start);
  intervals.forEach(({ start, end, line }, k) => {
    if (start < 0 || end <= start)
      throw new FormatError('This row covers no base of the RNA.', line);
    if (k > 0 && start < intervals[k - 1].end)
      throw new FormatError(`Position ${start + 1} has two values.`, line);
    checkSpan(end, line);
  });
  const values = new Float32Array(intervals[intervals.length - 1].end).fill(NaN);
  for (const { start, end, value } of intervals) values.fill(value, start, end);
  return values;
}

/** Wiggle and bedGraph, numbered along each RNA. Tracks are chosen as a table's columns are. */
export function readTracks(
  text: string,
  out: Collector<Measurement>,
  { column }: MeasurementOptions,
): void {
  const all = tracksIn(text, out);
  if (all.length === 0) return;
  const tracks = all.map(({ name, chroms }, k) => {
    return {
      name: name || (all.length > 1 ? `track ${k + 1}` : ''),
      chroms,
      number: k + 1,
      role: roleOf(name),
    };
  });
  // Our own export repeats a track's name for each record.
  const names = [
    ...new Map(tracks.toReversed().map((track) => [track.name, track])).values(),
  ].reverse();
  const chosen = new Set(chooseProfiles(names, column, out.warnings).map(({ name }) => name));
  let size = 0;
  for (const { name, chroms } of tracks.filter((track) => chosen.has(track.name))) {
    const probe = probeIn(name);
    for (const [id, intervals] of chroms) {
      out.add(id, () => {
        const values = valuesOf(intervals);
        checkSize((size += values.byteLength), out.fileName);
        return { kind: 'reactivity', id, values, ...(probe && { probe }), warnings: [] };
      });
    }
  }
}
