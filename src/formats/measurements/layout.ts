import { looksLikeSequence } from '../clean.ts';
import { isWholeNumber, parseNumber } from '../numbers.ts';
import { findColumn, isSequenceName, keyOf } from '../table/columns.ts';
import type { Row, Table } from '../table/types.ts';
import { chooseProfiles, holdsRates, roleOf, type Candidate } from './columnRoles.ts';
import { RAW_RATES } from './normalisations.ts';
import { probeIn } from './values.ts';

/** A table with a row for each base. Columns are given by index, with -1 for what is absent. */
export interface PerBaseTable {
  id: number;
  position: number;
  base: number;
  /** The other columns of numbers. */
  numbers: Candidate[];
}

export interface ProfileColumns {
  value: number;
  error: number;
  /** What the value is divided by. */
  total?: number;
  probe?: string;
  normalisation?: string;
}

/** ShapeMapper's columns of values, best first, with their errors and their scale. */
const SHAPEMAPPER: [RegExp, RegExp, string][] = [
  [/^normprofile$/, /^normstderr$/, 'ShapeMapper, normalised'],
  [/^hqprofile$/, /^hqstderr$/, RAW_RATES],
  [/^reactivityprofile$/, /^stderr$/, RAW_RATES],
];
const POSITION_NAMES = [
  /^(?:position|pos)$/,
  /^(?:nt|nucleotide|base|seq|sequence|residue)?(?:position|pos|number|num|no)(?:nt)?$/,
  /^(?:nucleotide|nt|nuc|residue|base|site|coordinate)$/,
];
const UNNAMED = /^column \d+$/;
const SAMPLE_ROWS = 2000;

const most = (cells: readonly string[], test: (cell: string) => boolean): boolean =>
  cells.filter(test).length > cells.length / 2;

/** Whole numbers that rise, as positions and row numbers do. They may start again for each RNA. */
function isCounter(cells: readonly string[]): boolean {
  if (!most(cells, isWholeNumber)) return false;
  const values = cells.filter(isWholeNumber).map((cell) => parseNumber(cell) ?? NaN);
  const steps = values.slice(1).map((value, k) => value - values[k]);
  return (
    steps.every((step) => step > 0) ||
    steps.filter((step) => step === 1).length > 0.8 * steps.length
  );
}

interface Column {
  index: number;
  name: string;
  /** The filled cells of the first rows. */
  cells: string[];
}

const isNumber = (cell: string): boolean => parseNumber(cell) !== undefined;

function byName(columns: readonly Column[], ...patterns: RegExp[]): Column | undefined {
  return columns[
    findColumn(
      columns.map(({ name }) => name),
      ...patterns,
    )
  ];
}

const holdsSequences = ({ name, cells }: Column): boolean =>
  most(cells.slice(0, 20), (cell) =>
    isSequenceName(name) ? /^\p{L}{2}/u.test(cell) : looksLikeSequence(cell),
  );

/** A base with its position, as in G12. */
export const RESIDUE = /^([ACGTU])(\d{1,7})$/i;

const holdsResidues = ({ name, cells }: Column): boolean =>
  !/well/i.test(name) && cells.length > 2 && cells.every((cell) => RESIDUE.test(cell));

function baseColumn(columns: readonly Column[]): Column | undefined {
  const letters = columns.filter(({ cells }) => most(cells, (cell) => /^\p{L}$/u.test(cell)));
  const holdsBases = ({ name, cells }: Column): boolean =>
    !/^(?:id|name|chain|alt)$/.test(keyOf(name)) && most(cells, (cell) => /^[ACGTUN]$/i.test(cell));
  return (
    byName(letters, /^base$/, /^(?:sequence|seq)$/, /^(?:nucleotide|nt)$/) ??
    letters.find(holdsBases)
  );
}

/** The counters before the first other numbers. The last is the position, and any others index rows. */
function leadingCounters(columns: readonly Column[]): Column[] {
  const numeric = columns.filter(({ cells }) => most(cells, isNumber));
  const end = numeric.findIndex(
    ({ index, name, cells }) =>
      index === columns.length - 1 ||
      !isCounter(cells) ||
      roleOf(name) === 'reactivity' ||
      (index > 0 && cells.length < 3),
  );
  return end < 0 ? numeric : numeric.slice(0, end);
}

/** A column's role, if it holds numbers. Content overrules a name that says nothing. */
function candidateOf({ index, name, cells: top }: Column, sample: readonly Row[]): Candidate[] {
  const cells = [...top, ...sample.map((row) => row.cells[index]).filter(Boolean)];
  const role = roleOf(name);
  const numeric = most(cells, (cell) => isNumber(cell) || /^[\d,]+$/.test(cell));
  // Reading names a cell such as "0.5 ± 0.1", which passing over the column would not.
  if (!numeric && (role !== 'reactivity' || !cells.every((cell) => /^[-\d.]/.test(cell))))
    return [];
  const values = [...new Set(cells.map(parseNumber))].filter((value) => !Number.isNaN(value));
  const isCount = values.every(Number.isInteger) || (values.length === 1 && top.length > 4);
  const idle = values.length === 0 || (role === 'unknown' && isCount);
  return [{ name, number: index + 1, role: idle ? 'other' : role }];
}

/**
 * Tells the columns by name and by content. Undefined for any other kind of table, unless the
 * caller is `certain` from the shape of its rows.
 */
export function perBaseTable(
  { columns: names, rows }: Table,
  certain = false,
): PerBaseTable | undefined {
  const top = rows.slice(0, SAMPLE_ROWS);
  const columns = names.map((name, index) => ({
    name,
    index,
    cells: top.map(({ cells }) => cells[index]).filter(Boolean),
  }));
  if (rows.length === 0 || columns.some(holdsSequences)) return undefined;

  const residue = columns.find(holdsResidues);
  const base = baseColumn(columns) ?? residue;
  const counters = leadingCounters(columns);
  const wholes = columns.filter(({ cells }) => most(cells, isWholeNumber));
  const named = byName(wholes, ...POSITION_NAMES);
  // Rows that are known by their shape start with a position, in whatever order they are.
  const leading =
    certain && wholes[0] === columns[0] && roleOf(names[0]) === 'unknown' ? wholes[0] : undefined;
  const position = named ?? residue ?? counters.at(-1) ?? byName(wholes, /^index$/) ?? leading;
  const rest = columns.filter((column) => ![base, position, ...counters].includes(column));
  const id = byName(
    rest,
    /^(?:id|name|transcript)$/,
    /^(?:rna|gene|reference|chrom|transcriptid)$/,
  );

  const step = Math.ceil(rows.length / SAMPLE_ROWS);
  const sample = step > 1 ? rows.filter((_, k) => k % step === 0) : [];
  const numbers = rest
    .filter((column) => column !== id)
    .flatMap((column) => candidateOf(column, sample));
  const isNamed = numbers.some(
    ({ name }) => roleOf(name) === 'reactivity' || keyOf(name) === 'mutated',
  );
  // The only column of numbers is the profile, even if all of it is 0, 1 or missing.
  if (
    numbers.length === 1 &&
    numbers[0].role === 'other' &&
    (certain || isNamed) &&
    roleOf(numbers[0].name) !== 'other'
  ) {
    numbers[0].role = roleOf(numbers[0].name);
  }
  const isPossible = numbers.some(({ role }) => role === 'unknown' || role === 'control');
  const fits = isNamed
    ? (position ?? base) || !id
    : (isPossible && (named ?? base)) || (named && isCounter(named.cells));
  if (numbers.length === 0 || !(certain || fits)) return undefined;
  return { id: id?.index ?? -1, position: position?.index ?? -1, base: base?.index ?? -1, numbers };
}

/** The layouts of programs that name their columns. */
function knownLayout(
  { columns }: Table,
  { numbers }: PerBaseTable,
  asked?: string,
): ProfileColumns | undefined {
  for (const [valueName, errorName, normalisation] of SHAPEMAPPER) {
    const value = findColumn(columns, valueName);
    const usable = numbers.some(({ number, role }) => number === value + 1 && role !== 'other');
    if (usable && (asked === undefined || valueName.test(keyOf(asked)))) {
      return { value, error: findColumn(columns, errorName), normalisation };
    }
  }
  // SEISMIC-RNA gives counts of reads.
  const [value, total] = [/^mutated$/, /^(?:informative|unambiguous)$/].map((name) =>
    findColumn(columns, name),
  );
  const wanted = asked === undefined || keyOf(asked) === 'mutated';
  return value >= 0 && total >= 0 && wanted
    ? { value, total, error: -1, normalisation: RAW_RATES }
    : undefined;
}

/** With no header, a value may be followed by its error, as in `.map`. An error is the smaller. */
function withError({ rows }: Table, numbers: readonly Candidate[]): Candidate[] {
  const size = ({ number }: Candidate): number =>
    rows.reduce((sum, { cells }) => {
      const value = parseNumber(cells[number - 1]) ?? NaN;
      return value > -500 ? sum + Math.abs(value) : sum;
    }, 0);
  const [value, error] = numbers;
  const paired = numbers.length === 2 && numbers.every(({ name }) => UNNAMED.test(name));
  const isMap = /^\p{L}$/u.test(rows[0].cells[3] ?? '');
  if (!paired || !(isMap || (value.role === 'unknown' && size(error) <= size(value))))
    return [...numbers];
  return [
    { ...value, role: 'unknown' },
    { ...error, role: 'error' },
  ];
}

/** The columns of each profile. Throws a `ColumnError` if the table leaves them in doubt. */
export function profileColumns(
  table: Table,
  layout: PerBaseTable,
  asked: string | undefined,
  warnings: string[],
): ProfileColumns[] {
  const known = knownLayout(table, layout, asked);
  if (known) return [known];
  const numbers = withError(table, layout.numbers);
  const chosen = chooseProfiles(numbers, asked, warnings);
  const errors = numbers.filter(({ role }) => role === 'error');
  const possible = numbers.filter(({ role }) => role !== 'error' && role !== 'other');
  return chosen.map(({ name, number }) => {
    const error =
      errors.find((each) => keyOf(each.name).includes(keyOf(name))) ??
      errors.find(
        (each) => each.number === number + 1 || (errors.length === 1 && possible.length === 1),
      );
    return {
      value: number - 1,
      error: (error?.number ?? 0) - 1,
      probe: probeIn(name),
      ...(holdsRates(name) && { normalisation: RAW_RATES }),
    };
  });
}
