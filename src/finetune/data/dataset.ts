import { decode, type Bases } from '../../bio/sequence.ts';
import { count, FormatError, quote } from '../../formats/problem.ts';
import type { Condition, Config, TaskConfig } from '../config.ts';
import type { Labels, LabelTask } from '../task.ts';
import { columnsOf, isBlank, ORIGIN, placeOf, toScalar, toSingle, type Row } from './cells.ts';
import { readColumn, type LabelColumn } from './column.ts';
import {
  checkColumn,
  entriesOf,
  findSequenceColumn,
  inspectTable,
  readSequences,
} from './inspect.ts';
import type { Entry } from './items.ts';
import { findSplitColumn, splitMembers, toSide, type Member, type Subset } from './split.ts';

export interface Example {
  /** Rows with the same sequence share one array. */
  bases: Bases;
  labels: Labels;
}

export interface TaskData extends Record<Subset, Example[]> {
  task: LabelTask;
}

export interface Dataset {
  tasks: TaskData[];
  warnings: string[];
}

export function sizesOf({ train, validation, test }: TaskData): Record<Subset, number> {
  return { train: train.length, validation: validation.length, test: test.length };
}

type Sequences = (Bases | FormatError)[];

function describeLoss(rows: readonly Row[], what: string, lost: LabelColumn['rejected']): string[] {
  if (lost.length === 0) return [];
  const causes = lost.slice(0, 3).map(({ row, cause }) => `${placeOf(rows, row)}: ${cause}`);
  return [`Left out ${count(lost.length, 'row')} ${what}. ${causes.join(' ')}`];
}

function chosenTasks(rows: readonly Row[], config: Config): TaskConfig[] {
  if (config.tasks.length > 0) return config.tasks;
  const { labels, ignored } = inspectTable(rows, config.sequenceColumn);
  const tasks = labels.filter(
    ({ suggested, column }) => suggested && column !== config.split.group,
  );
  if (tasks.length > 0) return tasks.map(({ column }) => ({ column }));
  const reasons = ignored.map(({ column, reason }) => ` ${quote(column)}: ${reason}`);
  throw new FormatError(`No column holds labels.${reasons.join('')}`);
}

function meets(cell: unknown, condition: Condition): boolean {
  if (typeof condition !== 'object') return toScalar(cell) === toScalar(condition);
  const { above = -Infinity, below = Infinity } = condition;
  const value = toSingle(cell);
  return typeof value === 'number' && value > above && value < below;
}

function entriesFor(rows: readonly Row[], sequences: Sequences, task: TaskConfig): Entry[] {
  const conditions = Object.entries(task.where ?? {});
  const entries = entriesOf(rows, sequences, task.column).filter(({ row }) =>
    conditions.every(([column, condition]) => meets(rows[row][column], condition)),
  );
  if (entries.length > 0 || conditions.length === 0) return entries;
  throw new FormatError(`Column ${quote(task.column)} cannot be used. No row fits "where".`);
}

function readTask(entries: readonly Entry[], settings: TaskConfig): LabelColumn {
  try {
    return readColumn(entries, settings);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new FormatError(`Column ${quote(settings.column)} cannot be used. ${error.message}`);
  }
}

/** Swaps the sequence of each row that cannot be used for the reason, and shares repeats. */
function usableSequences(
  rows: readonly Row[],
  config: Config,
  maxLength: number,
  splitColumn: string | null | undefined,
): Sequences {
  const distinct = new Map<string, Bases>();
  return readSequences(rows, findSequenceColumn(rows, config.sequenceColumn)).map((bases, row) => {
    if (bases instanceof FormatError) return bases;
    if (bases.length > maxLength) {
      return new FormatError(`It has ${bases.length} bases, and the backbone takes ${maxLength}.`);
    }
    const side = splitColumn ? rows[row][splitColumn] : undefined;
    if (!isBlank(side) && !toSide(side)) {
      return new FormatError(`${quote(String(toScalar(side)))} is not train, validation or test.`);
    }
    const key = decode(bases);
    if (!distinct.has(key)) distinct.set(key, bases);
    return distinct.get(key) ?? bases;
  });
}

/** Reads and splits a table for a backbone that takes `maxLength`. Throws a `FormatError`. */
export function prepareDataset(rows: readonly Row[], config: Config, maxLength: number): Dataset {
  const { column: splitColumn = findSplitColumn(rows), group } = config.split;
  const settings = chosenTasks(rows, config);
  const columns = columnsOf(rows);
  const named = settings.flatMap(({ column, where }) => [column, ...Object.keys(where ?? {})]);
  for (const column of [...named, splitColumn, group]) if (column) checkColumn(columns, column);

  const sequences = usableSequences(rows, config, maxLength, splitColumn);
  const lost = sequences.flatMap((bases, row) =>
    bases instanceof FormatError ? { row, cause: bases.message } : [],
  );
  const warnings = describeLoss(rows, 'of the table', lost);
  if (lost.length === rows.length) throw new FormatError(warnings[0]);

  const entries = settings.map((task) => entriesFor(rows, sequences, task));
  const filled = new Set(entries.flat().map(({ row }) => row));
  const members = sequences.flatMap((bases, row): (Member & { row: number; bases: Bases })[] => {
    if (bases instanceof FormatError || !filled.has(row)) return [];
    const side =
      rows[row][ORIGIN]?.side ?? (splitColumn ? toSide(rows[row][splitColumn]) : undefined);
    const key = group ? toScalar(rows[row][group]) : null;
    return [{ row, bases, sequence: decode(bases), side, group: key?.toString() }];
  });
  const split = splitMembers(members, config);
  warnings.push(...split.warnings);

  // Labels are parsed last, so that a sample of a large table is quick.
  const kept = new Set(members.flatMap(({ row }, k) => (split.sides[k] ? row : [])));
  const labelled = settings.map((task, k) =>
    readTask(
      entries[k].filter(({ row }) => kept.has(row)),
      task,
    ),
  );
  const tasks = labelled.map(({ task, labels, rejected }, index) => {
    const name = quote(task.name);
    if (labelled.findIndex((other) => other.task.name === task.name) < index) {
      throw new FormatError(`Two tasks are named ${name}. Give each a name of its own.`);
    }
    const data: TaskData = { task, train: [], validation: [], test: [] };
    members.forEach(({ row, bases }, k) => {
      const [side, own] = [split.sides[k], labels.get(row)];
      if (side && own) data[side].push({ bases, labels: own });
    });
    if (data.train.length === 0 || data.validation.length === 0) {
      const side = data.train.length === 0 ? 'training' : 'validation';
      throw new FormatError(
        `${name} has no labelled row for ${side}. Add rows, or change the split.`,
      );
    }
    warnings.push(...describeLoss(rows, `for ${name}`, rejected));
    if (data.test.length === 0) warnings.push(`${name} has no test rows, so no test scores.`);
    return data;
  });
  return { tasks, warnings };
}
