import { recordOfBases, type Collector } from '../collector.ts';
import { checkSize } from '../limits.ts';
import { integerAt } from '../numbers.ts';
import { count, FormatError } from '../problem.ts';
import type { Row, Table } from '../table/types.ts';
import { profileColumns, RESIDUE, type PerBaseTable, type ProfileColumns } from './layout.ts';
import type { MeasuredReactivity, Measurement, MeasurementOptions } from './types.ts';
import { reactivityAt } from './values.ts';

const MAX_SPAN = 3_000_000;

export function checkSpan(length: number, line: number): void {
  if (length <= MAX_SPAN) return;
  throw new FormatError(
    'The positions span over 3,000,000 nt. Number them along the RNA, from 1.',
    line,
  );
}

function profileOf(
  id: string,
  given: readonly Row[],
  layout: PerBaseTable & ProfileColumns,
): MeasuredReactivity {
  const numbers = given.map(({ line, cells }, k) =>
    layout.position < 0
      ? k + 1
      : integerAt(cells[layout.position].replace(RESIDUE, '$2'), 'position', line),
  );
  // Rows may run from the 3' end, or be sorted by value. A position that comes twice is refused.
  const order = [...numbers.keys()];
  if (new Set(numbers).size === numbers.length) order.sort((a, b) => numbers[a] - numbers[b]);
  const [rows, positions] = [order.map((k) => given[k]), order.map((k) => numbers[k])];
  const repeated = positions.findIndex((position, k) => k > 0 && position <= positions[k - 1]);
  if (repeated > 0) {
    const message = `Position ${positions[repeated]} comes after ${positions[repeated - 1]}. Give one profile, in order.`;
    throw new FormatError(message, rows[repeated].line);
  }
  const hasBases = layout.base >= 0;
  const first = hasBases ? positions[0] : Math.min(positions[0], 1);
  const length = positions[positions.length - 1] - first + 1;
  checkSpan(length, rows[0].line);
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
  if (layout.total !== undefined) {
    const totals = spread(layout.total);
    profile.values = profile.values.map((value, k) => (totals[k] > 0 ? value / totals[k] : NaN));
  }
  if (layout.position < 0 && !hasBases) profile.unnumbered = true;
  if (layout.error >= 0) profile.errors = spread(layout.error);
  if (hasBases) {
    const read = recordOfBases(
      {},
      rows.map(({ line, cells }) => ({
        text: (cells[layout.base] ?? '').replace(RESIDUE, '$1'),
        number: line,
      })),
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

/** A table with a row for each base: a profile for each RNA and each column of reactivities. */
export function readPerBase(
  table: Table,
  layout: PerBaseTable,
  out: Collector<Measurement>,
  { column }: MeasurementOptions,
): void {
  const profiles = profileColumns(table, layout, column, out.warnings);
  const isPlaced = ({ cells }: Row): boolean =>
    layout.position < 0 || cells[layout.position] !== '' || Boolean(cells[layout.base]);
  // A sum under a column has no position.
  const end = table.rows.findLastIndex(isPlaced) + 1;
  for (const { line, cells } of table.rows.slice(end))
    out.skip({ number: line, text: cells.join(' ') });
  const groups = new Map<string, Row[]>();
  for (const row of table.rows.slice(0, end)) {
    const id = row.cells[layout.id] ?? '';
    if (!groups.get(id)?.push(row)) groups.set(id, [row]);
  }
  let size = 0;
  for (const [id, rows] of groups) {
    for (const columns of profiles) {
      out.add(id, () => {
        const { probe, normalisation } = columns;
        const profile = profileOf(id, rows, { ...layout, ...columns });
        checkSize((size += profile.values.byteLength), out.fileName);
        return { ...profile, ...(probe && { probe }), ...(normalisation && { normalisation }) };
      });
    }
  }
}
