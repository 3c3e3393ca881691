import type { SequenceRecord } from '../bio/record.ts';
import { cleanSequence, type CleanOptions } from './clean.ts';
import { locusInHeader } from './header.ts';
import { checkCount, LimitError } from './limits.ts';
import { FormatError, quote, toProblem } from './problem.ts';
import type { Line } from './text.ts';
import type { Problem } from './types.ts';

const MAX_WARNINGS = 20;
/** Only at the end, since enzymes are called 3'-5' too. */
const NAMED_BACKWARDS = /3['′’]\s?(?:-+>?|to|→|–)\s?5['′’]?\)?\s*$/;

interface Draft extends CleanOptions {
  id?: string;
  description?: string;
}

/** A record from its name and the lines of its sequence. Throws a `FormatError`. */
export function makeRecord(draft: Draft, lines: readonly Line[]): SequenceRecord {
  const { id = '', description } = draft;
  const { sequence, warnings } = cleanSequence(lines, draft);
  const { locus, warning } = locusInHeader(`${id} ${description ?? ''}`, sequence.length);
  if (warning) warnings.push(warning);
  if (NAMED_BACKWARDS.test(`${id} ${description ?? ''}`.slice(-20))) {
    warnings.push(
      `Its name says 3' to 5', but it was read as written. Start it with "3'-" to turn it round.`,
    );
  }
  return { id, ...(description && { description }), sequence, warnings, ...(locus && { locus }) };
}

/** For formats with one base a line, where a lost base would shift every value after it. */
export function recordOfBases(draft: Draft, bases: readonly Line[]): SequenceRecord {
  const odd = bases.find(({ text }) => !/^\p{L}$/u.test(text));
  if (odd) throw new FormatError(`${quote(odd.text)} is not a base.`, odd.number);
  return makeRecord({ ...draft, literal: true }, bases);
}

/** Gathers what a reader finds, so that one bad item costs only itself. */
export class Collector<Item> {
  readonly items: Item[] = [];
  readonly problems: Problem[] = [];
  readonly warnings: string[] = [];
  readonly fileName?: string;
  /** Bare lines were joined into one sequence. */
  joinedLines = false;

  constructor(fileName?: string) {
    this.fileName = fileName;
  }

  /** Keeps the item, or else the `FormatError` that making it throws. */
  add(id: string | undefined, make: () => Item): void {
    this.attempt(id, () => this.items.push(make()));
  }

  /** Runs a step whose `FormatError` is a problem, and no reason to stop. */
  attempt(id: string | undefined, step: () => void): void {
    try {
      step();
    } catch (error) {
      if (error instanceof LimitError) throw error;
      this.problems.push(toProblem(error, id));
    }
    checkCount(this.items.length + this.problems.length, this.fileName);
  }

  /** Takes over what an earlier stage of reading had to say. */
  absorb({ problems, warnings }: { problems: Problem[]; warnings: string[] }): void {
    for (const problem of problems) this.problems.push(problem);
    for (const warning of warnings) this.warnings.push(warning);
  }

  /** Says that a title or other text was passed over. */
  skip(line: Line): void {
    if (this.warnings.length < MAX_WARNINGS) {
      this.warnings.push(`Left out the text at line ${line.number}: ${quote(line.text)}.`);
    }
  }
}

/** Gives every record an id of its own. An id that the file uses once is never changed. */
export function nameRecords(records: readonly SequenceRecord[]): SequenceRecord[] {
  const taken = new Set(records.map(({ id }) => id));
  const copies = new Map<string, number>();
  return records.map((record, index) => {
    const seen = copies.get(record.id) ?? 0;
    if (record.id && seen === 0) {
      copies.set(record.id, 1);
      return record;
    }
    const stem = record.id || 'sequence';
    let number = record.id ? seen + 1 : Math.max(seen, index) + 1;
    while (taken.has(`${stem}_${number}`)) number++;
    const id = `${stem}_${number}`;
    taken.add(id);
    copies.set(record.id, number);
    if (!record.id && records.length === 1) return { ...record, id };
    const cause = record.id ? `An earlier record is also ${quote(record.id)}` : 'It has no name';
    return { ...record, id, warnings: [...record.warnings, `${cause}, so this is ${quote(id)}.`] };
  });
}
