import { FormatError, quote } from '../problem.ts';
import { keyOf } from '../table/columns.ts';
import { probeIn } from './values.ts';

/** What a column's name says that it holds. `unknown` may be the profile, and `other` is not. */
export type Role = 'reactivity' | 'error' | 'control' | 'other' | 'unknown';

const words = (list: string): RegExp => new RegExp(` (?:${list})\\d* `);
const ERROR = words(
  '\\w*err(?:or)?s?|sd|s d|se|sem|std|st?d?dev\\w*|dev\\w*|sigma|var|variance|ci|cv|uncertainty',
);
const CONTROL = words(
  'un(?:treated|modified|mod|probed)|(?:non?|not|without) ?(?:dms|shape|nai|nmia|1m7|2a3|reagent|probe|treat|mod|rxn)\\w*|h2o|water|control|ctrl|dmso|etoh|ethanol|vehicle|mock|minus|neg|negative|blank|background|bg|bkg|denatured',
);
const OTHER = words(
  'depth|coverage|covered|cov|reads|counts?|mutations|informative|matched|snr|rank|index|row|partner|paired|unpaired|prob|probability|entropy|shannon|p ?val(?:ue)?|splice|usage|genom\\w+|start|end|length',
);
const REACTIVITY = words('\\w*reactivit\\w*|react|(?:ic)?shape');

const spaced = (name: string): string =>
  ` ${name
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()} `;

export function roleOf(name: string): Role {
  const text = spaced(name);
  if (ERROR.test(text) || /±|\+\/-/.test(name)) return 'error';
  const subtracted = /subtract|corrected|\w minus (?:un|back|bg|control|dmso)/.test(text);
  const minus = /^\s*[-−–]\s*\w|\w\s?[-−–]\s*$|\([-−–]\)/.test(name);
  if (minus || (CONTROL.test(text) && !subtracted)) return 'control';
  if (OTHER.test(text)) return 'other';
  return REACTIVITY.test(text) || probeIn(name) ? 'reactivity' : 'unknown';
}

export const holdsRates = (name: string): boolean =>
  / (?:rates?|fraction|frequency) /.test(spaced(name));

/** The file does not say which column is the profile. The page asks, and the command has a flag. */
export class ColumnError extends FormatError {
  readonly columns: string[];

  constructor(message: string, columns: string[]) {
    super(message);
    this.columns = columns;
  }
}

export interface Candidate {
  name: string;
  /** From 1, as the user counts. */
  number: number;
  role: Role;
}

const listOf = (columns: readonly Candidate[]): string =>
  columns
    .slice(0, 12)
    .map(({ name }) => quote(name))
    .join(', ') + (columns.length > 12 ? ' and more' : '');

const withRole = <Column extends Candidate>(columns: readonly Column[], wanted: Role): Column[] =>
  columns.filter(({ role }) => role === wanted);

const distinct = (values: readonly unknown[]): number => new Set(values).size;

/** Normalised values before raw ones, and a name for reactivity before one that says nothing. */
function likeliest<Column extends Candidate>(columns: readonly Column[]): Column[] {
  const named = withRole(columns, 'reactivity');
  const pool = named.length > 0 ? named : withRole(columns, 'unknown');
  const normalised = pool.filter(({ name }) => /(?<!un|non.?)norm/i.test(name));
  const reagents = (among: Column[]): number =>
    distinct(among.flatMap(({ name }) => probeIn(name) ?? []));
  return normalised.length > 0 && reagents(normalised) === reagents(pool) ? normalised : pool;
}

/** Several columns are all profiles only if they differ by reagent or by replicate. */
function areProfiles(columns: readonly Candidate[]): boolean {
  const stems = columns.map(({ name }) =>
    spaced(name).replace(/(?: rep(?:licate)? ?| r| |(?<=[a-z]{3}))\d+ $/, ' '),
  );
  const probes = columns.map(({ name }) => probeIn(name));
  const byReagent = probes.every(Boolean) && distinct(probes) === distinct(stems);
  return columns[0].role === 'reactivity' && (distinct(stems) === 1 || byReagent);
}

/**
 * The profiles among a file's columns or tracks of numbers: the one asked for, else those named for
 * reactivity, else the only one that could be. Throws a `ColumnError` rather than guess.
 */
export function chooseProfiles<Column extends Candidate>(
  columns: readonly Column[],
  asked: string | undefined,
  warnings: string[],
): Column[] {
  const ask = (message: string, among: readonly Column[]): ColumnError =>
    new ColumnError(
      `${message} ${listOf(among)}.`,
      among.map(({ name }) => name),
    );
  if (asked !== undefined) {
    const found =
      columns.find(({ name }) => name === asked) ??
      columns.find(({ name }) => keyOf(name) === keyOf(asked)) ??
      columns.find(({ number }) => String(number) === asked);
    if (found) return [found];
    throw ask(`There is no column ${quote(asked)} among those of numbers:`, columns);
  }
  const chosen = likeliest(columns);
  if (chosen.length === 0) throw ask('No column looks like reactivity among', columns);
  if (chosen.length > 1 && !areProfiles(chosen)) {
    const possible = columns.filter(({ role }) => role === 'reactivity' || role === 'unknown');
    throw ask('Several columns could be the reactivity:', possible);
  }
  const passed = columns.filter(
    (column) => !chosen.includes(column) && !['error', 'other'].includes(column.role),
  );
  const isGuess = chosen[0].role === 'unknown' && !/^column \d+$|^$/.test(chosen[0].name);
  if (passed.length > 0 || isGuess) {
    const not = passed.length > 0 ? `, and not ${listOf(passed)}` : '';
    warnings.push(`Read ${listOf(chosen)} as the reactivity${not}.`);
  }
  return chosen;
}
