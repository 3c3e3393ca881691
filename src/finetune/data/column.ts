import { FormatError, quote } from '../../formats/problem.ts';
import type { TaskConfig } from '../config.ts';
import { labelWidth, type Labels, type LabelTask, type LabelType, type Level } from '../task.ts';
import { isDotBracket, toBaseList, toList, toScalar, toSingle, type Cell } from './cells.ts';
import {
  guessFirstPosition,
  isMatrix,
  itemsOf,
  toPairList,
  type Entry,
  type Items,
} from './items.ts';

/** A label column, read as one task. Rows count from 0. */
export interface LabelColumn {
  task: LabelTask;
  labels: Map<number, Labels>;
  /** The cells that did not fit the task. */
  rejected: { row: number; cause: string }[];
  /** Pair level: what its lists call the first base. */
  firstPosition?: 0 | 1;
}

const MAX_CLASSES = 200;
/** More distinct whole numbers than this are taken for counts rather than classes. */
const MAX_NUMBERED_CLASSES = 20;
const SAMPLE = 300;

const shareOf = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.filter(test).length / items.length;

const isFlags = (cell: Cell): boolean =>
  Array.isArray(cell) && cell.length > 1 && cell.every((v) => v === 0 || v === 1 || v === null);

const isWordOrDecimal = (value: unknown): boolean =>
  typeof value === 'string' && /^([A-Z]?[a-z]{1,19}|-?\d+\.\d+)$/.test(value);

function holdsPairs({ value, bases }: Entry): boolean {
  if (isDotBracket(value)) return true;
  const list = toList(value);
  if (isMatrix(list, bases.length)) return true;
  return !list.every(isFlags) && toPairList(value) !== undefined;
}

/** By the majority, so that a few bad cells do not change the reading of the rest. */
function guessLevel(entries: readonly Entry[]): Level {
  const telling = entries.filter(({ value }) => toList(value).length > 0 || isDotBracket(value));
  if (shareOf(telling, holdsPairs) > 0.5) return 'pair';
  // A word or a decimal may be as long as a very short sequence by chance.
  const perBase = ({ value, bases }: Entry): boolean =>
    !isWordOrDecimal(value) && toBaseList(value, bases.length) !== undefined;
  return shareOf(telling, perBase) > 0.5 ? 'base' : 'sequence';
}

/** Commas alone may be part of a name or a number: they separate only values that recur alone. */
function holdsSeveral(entries: readonly Entry[]): boolean {
  const lists = entries.map(({ value }) => toList(value));
  const alone = new Set(lists.flatMap((list) => (list.length === 1 ? list : [])));
  return entries.some(({ value }, k) => {
    if (lists[k].length === 1 || typeof toSingle(value) === 'number') return false;
    const commasOnly = typeof value === 'string' && /^[^[(;|]*,[^;|]*$/.test(value);
    return !commasOnly || isFlags(lists[k]) || lists[k].some((cell) => alone.has(cell));
  });
}

interface Survey {
  /** Distinct values, up to a little over the limit on classes. */
  values: Set<number | string>;
  numbers: number;
  words: number;
  lists: number;
  /** The length of the lists, if they all are flags of one length. */
  flags?: number;
}

function survey(rows: Iterable<Items>): Survey {
  const found: Survey = { values: new Set(), numbers: 0, words: 0, lists: 0 };
  const lengths = new Set<number>();
  const add = (cell: Cell): void => {
    if (Array.isArray(cell)) return cell.forEach(add);
    if (cell === null) return;
    if (typeof cell === 'number') found.numbers++;
    else found.words++;
    if (found.values.size <= MAX_CLASSES) found.values.add(cell);
  };
  for (const { cells, pairs } of rows) {
    if (pairs?.complete) add(0);
    for (const cell of cells) {
      add(cell);
      if (!Array.isArray(cell)) continue;
      found.lists++;
      lengths.add(isFlags(cell) ? cell.length : 0);
    }
  }
  const [length] = lengths;
  return { ...found, flags: lengths.size === 1 && length > 0 ? length : undefined };
}

function guessType({ values, numbers, words, lists }: Survey): LabelType {
  if (lists > 0) return 'multilabel';
  const fractional = [...values].some((v) => typeof v === 'number' && !Number.isInteger(v));
  if (numbers > 4 * words && (fractional || values.size > MAX_NUMBERED_CLASSES))
    return 'regression';
  return values.size === 2 ? 'binary' : 'multiclass';
}

const NEGATIVE = /^(no?|neg.*|non.*|not\b.*|un.*|in(active|valid)|absent|control|decoy|low|[-.])$/i;

function classesOf(type: LabelType, found: Survey, positive: TaskConfig['positive']): string[] {
  if (type === 'regression') {
    if (found.numbers === 0) throw new FormatError('It holds no numbers.');
    return [];
  }
  if (type === 'multilabel' && found.flags) {
    return Array.from({ length: found.flags }, (_, k) => `${k + 1}`);
  }
  const values = [...found.values];
  if (type === 'multilabel' && values.some((v) => typeof v === 'number' && !Number.isInteger(v))) {
    throw new FormatError(
      'It holds lists of numbers that do not match the lengths of the sequences.',
    );
  }
  if (values.length > MAX_CLASSES) {
    throw new FormatError(`It has over ${MAX_CLASSES} different values, too many for classes.`);
  }
  const classes = values.map(String).sort((a, b) => +a - +b || (a < b ? -1 : 1));
  if (type !== 'binary') return classes;
  if (classes.length !== 2) {
    throw new FormatError(`A binary task needs 2 different values, and it has ${classes.length}.`);
  }
  if (positive === undefined) return NEGATIVE.test(classes[1]) ? classes.reverse() : classes;
  const wanted = String(toScalar(positive));
  if (!classes.includes(wanted)) throw new FormatError(`It has no class ${quote(wanted)}.`);
  return classes[1] === wanted ? classes : classes.reverse();
}

function encoder(
  task: LabelTask,
  found: Survey,
  clip: TaskConfig['clip'],
): (items: Items) => Labels {
  const width = labelWidth(task);
  const indices = new Map(task.classes.map((name, index) => [name, index]));
  const [low, high] = clip ?? [-Infinity, Infinity];
  const encode = (cell: Cell): number[] => {
    if (cell === null) return new Array<number>(width).fill(NaN);
    if (task.type === 'multilabel') {
      const list = Array.isArray(cell) ? cell : [cell];
      if (found.flags && cell !== 0 && list.length !== width) {
        throw new FormatError(`There is one value where ${width} belong.`);
      }
      if (found.flags) return task.classes.map((_, k) => Number(list[k] ?? (cell === 0 ? 0 : NaN)));
      const names = list.map(String);
      return task.classes.map((name) => Number(names.includes(name)));
    }
    if (Array.isArray(cell)) throw new FormatError('There is a list where one value belongs.');
    if (task.type !== 'regression') return [indices.get(String(cell)) ?? NaN];
    if (typeof cell === 'string') throw new FormatError(`${quote(cell)} is not a number.`);
    return [Math.min(Math.max(cell, low), high)];
  };
  return ({ cells, pairs }) => {
    const values = new Float32Array(cells.length * width);
    cells.forEach((cell, item) => values.set(encode(cell), item * width));
    if (!pairs) return { values };
    const zero = task.type === 'multilabel' ? 0 : encode(0)[0];
    const rest = pairs.complete ? zero : NaN;
    return { values, sparse: { items: Uint32Array.from(pairs.indices), rest } };
  };
}

/** Infers what the settings leave open. Throws a `FormatError` if the column can be no such task. */
export function readColumn(entries: readonly Entry[], settings: TaskConfig): LabelColumn {
  if (entries.length === 0) throw new FormatError('It is empty.');
  const stride = Math.ceil(entries.length / SAMPLE);
  const sample = entries.filter((_, k) => k % stride === 0);
  const level = settings.level ?? guessLevel(sample);
  const several =
    level === 'sequence' &&
    (settings.type ? settings.type === 'multilabel' : holdsSeveral(entries));
  const listsPairs = level === 'pair' && !entries.every(({ value }) => isDotBracket(value));
  const firstPosition = listsPairs
    ? (settings.firstPosition ?? guessFirstPosition(sample))
    : undefined;

  const rejected: LabelColumn['rejected'] = [];
  const attempt = (row: number, read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      rejected.push({ row, cause: error.message });
    }
  };
  const items = new Map<number, Items>();
  const options = { level, several, firstPosition: firstPosition ?? 0 };
  for (const entry of entries)
    attempt(entry.row, () => items.set(entry.row, itemsOf(entry, options)));
  if (items.size === 0) throw new FormatError(`${entries[0].place}: ${rejected[0].cause}`);

  const found = survey(items.values());
  if (found.values.size < 2) throw new FormatError('Its labels are all the same.');
  const type = settings.type ?? guessType(found);
  const classes = classesOf(type, found, settings.positive);
  const task = { name: settings.name ?? settings.column, level, type, classes };
  const encode = encoder(task, found, settings.clip);
  const labels = new Map<number, Labels>();
  for (const [row, cells] of items) {
    attempt(row, () => {
      const encoded = encode(cells);
      const known = [encoded.sparse?.rest ?? NaN, ...encoded.values].some((v) => !Number.isNaN(v));
      if (known) labels.set(row, encoded);
    });
  }
  return { task, labels, rejected, firstPosition };
}
