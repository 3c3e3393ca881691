import { recordOfBases, type Collector } from '../collector.ts';
import { isShapeRow } from '../detect.ts';
import { checkSize } from '../limits.ts';
import { cellsOf, integerAt } from '../numbers.ts';
import { count, FormatError } from '../problem.ts';
import { findColumn, keyOf } from '../table/columns.ts';
import type { Row, Table } from '../table/types.ts';
import { contentLines } from '../text.ts';
import { RAW_RATES } from './normalisations.ts';
import type { MeasuredReactivity, Measurement } from './types.ts';
import { probeIn, reactivityAt } from './values.ts';

/** Which cell of a row holds what; -1 for what is absent. */
interface Layout {
  position: number;
  value: number;
  error: number;
  base: number;
}

const MAX_SPAN = 3_000_000;

/** ShapeMapper's columns of values, best first, with their errors and their scale. */
const SHAPEMAPPER: [RegExp, RegExp, string][] = [
  [/^normprofile$/, /^normstderr$/, 'ShapeMapper, normalised'],
  [/^hqprofile$/, /^hqstderr$/, RAW_RATES],
  [/^reactivityprofile$/, /^stderr$/, RAW_RATES],
];

function profileOf(id: string, rows: readonly Row[], layout: Layout): MeasuredReactivity {
  const positions = rows.map(({ line, cells }) =>
    integerAt(cells[layout.position], 'position', line),
  );
  const repeated = positions.findIndex((position, k) => k > 0 && position <= positions[k - 1]);
  if (repeated > 0) {
    const message = `Position ${positions[repeated]} comes after ${positions[repeated - 1]}. Give one profile, in order.`;
    throw new FormatError(message, rows[repeated].line);
  }
  const hasBases = layout.base >= 0;
  const first = hasBases ? positions[0] : Math.min(positions[0], 1);
  const length = positions[positions.length - 1] - first + 1;
  if (length > MAX_SPAN) {
    throw new FormatError(
      'The positions span over 3,000,000 nt. Number them along the RNA, from 1.',
      rows[0].line,
    );
  }
  const spread = (column: number): Float32Array => {
    const values = new Float32Array(length).fill(NaN);
    rows.forEach(
      ({ line, cells }, k) =>
        (values[positions[k] - first] = reactivityAt(cells[column] ?? '', line)),
    );
    return values;
  };
  const profile: MeasuredReactivity = {
    kind: 'reactivity',
    id,
    values: spread(layout.value),
    warnings: [],
  };
  if (layout.error >= 0) profile.errors = spread(layout.error);
  if (hasBases) {
    const read = recordOfBases(
      {},
      rows.map(({ line, cells }) => ({ text: cells[layout.base] ?? '', number: line })),
    );
    const bases = new Array<string>(length).fill('N');
    positions.forEach((position, k) => (bases[position - first] = read.sequence[k]));
    [profile.sequence, profile.warnings] = [bases.join(''), read.warnings];
    if (first !== 1) profile.firstPosition = first;
    if (length > rows.length) {
      profile.warnings.push(
        `The file skips ${count(length - rows.length, 'position')}, counted as N and unmeasured.`,
      );
    }
  } else if (first < 1) {
    profile.warnings.push(`The file's position ${first} is taken as the first base.`);
  }
  return profile;
}

/** `.shape` (position, value) and `.map` (position, value, error, base). */
export function readShape(text: string, out: Collector<Measurement>): void {
  const rows: Row[] = [];
  for (const line of contentLines(text)) {
    const cells = cellsOf(line);
    if (rows.length === 0 && !isShapeRow(cells)) out.skip(line);
    else if (cells.length > 0) rows.push({ line: line.number, cells });
  }
  if (rows.length === 0) return;
  const width = rows[0].cells.length;
  out.add(undefined, () => {
    const wider = rows.find(({ cells }) => cells.length > width);
    if (wider)
      throw new FormatError(`This row has more than the first row's ${width} columns.`, wider.line);
    return profileOf('', rows, {
      position: 0,
      value: 1,
      error: width > 2 ? 2 : -1,
      base: width > 3 ? 3 : -1,
    });
  });
}

/** The profiles in a table with a row for each base; none if it is another kind of table. */
export function perBaseLayouts({
  columns,
  rows,
}: Table): (Layout & { probe?: string; normalisation?: string })[] {
  const position = findColumn(columns, /^(?:position|pos)$/, /^(?:nucleotide|nt|index)$/);
  const at = findColumn(columns, /^base$/, /^(?:sequence|seq)$/, /^(?:nucleotide|nt)$/);
  const base = at === position ? -1 : at;
  if (position < 0 || (base >= 0 && rows.at(0)?.cells[base].length !== 1)) return [];
  for (const [valueName, errorName, normalisation] of SHAPEMAPPER) {
    const value = findColumn(columns, valueName);
    if (value >= 0)
      return [{ position, base, value, error: findColumn(columns, errorName), normalisation }];
  }
  const isValue = (name: string): boolean =>
    /reactivity|^(?:shape|dms|2a3|1m7)$/.test(keyOf(name)) && !/err/.test(keyOf(name));
  const values = [...columns.keys()].filter((k) => isValue(columns[k]));
  const error = values.length === 1 ? findColumn(columns, /^(?:std|reactivity)?err(?:or)?$/) : -1;
  return values.map((value) => ({ position, base, value, error, probe: probeIn(columns[value]) }));
}

/** A ShapeMapper profile, or any table of positions and reactivities, such as our own CSV. */
export function readPerBase(table: Table, out: Collector<Measurement>): void {
  const idAt = findColumn(table.columns, /^(?:id|name|transcript)$/);
  const groups = new Map<string, Row[]>();
  for (const row of table.rows) {
    const id = row.cells[idAt] ?? '';
    const group = groups.get(id) ?? [];
    group.push(row);
    groups.set(id, group);
  }
  const layouts = perBaseLayouts(table);
  let size = 0;
  for (const [id, rows] of groups) {
    for (const { probe, normalisation, ...layout } of layouts) {
      out.add(id, () => {
        const profile = profileOf(id, rows, layout);
        checkSize((size += profile.values.byteLength), out.fileName);
        return { ...profile, ...(probe && { probe }), ...(normalisation && { normalisation }) };
      });
    }
  }
}
