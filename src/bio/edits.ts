import { encode, type Range } from './sequence.ts';

/**
 * A change in the original's positions: a substitution of as many bases as it covers, a deletion
 * (no bases), or an insertion before `start` (an empty range).
 */
export interface Edit extends Range {
  bases: string;
}

export interface Mutant {
  sequence: string;
  /** For each of its bases, the position in the original, or -1 if it was inserted. */
  alignment: Int32Array;
}

/** Whether the edits are each of one kind, in order and apart, as `applyEdits` needs. */
export function areOrderly(edits: readonly Edit[]): boolean {
  return edits.every(({ start, end, bases }, k) => {
    const span = end - start;
    const oneKind = span === 0 ? bases !== '' : span > 0 && [0, span].includes(bases.length);
    return oneKind && start >= (edits[k - 1]?.end ?? 0);
  });
}

/** What is left of an edit outside a range that is edited anew. */
function outside(edit: Edit, { start, end }: Range): Edit[] {
  if (edit.start === edit.end) {
    const replaced = start === end ? edit.start === start : edit.start > start && edit.start < end;
    return replaced ? [] : [edit];
  }
  const part = (from: number, to: number): Edit[] =>
    from < to
      ? [{ start: from, end: to, bases: edit.bases.slice(from - edit.start, to - edit.start) }]
      : [];
  return [
    ...part(edit.start, Math.min(edit.end, start)),
    ...part(Math.max(edit.start, end), edit.end),
  ];
}

/** The runs of bases that really change, then a deletion or insertion for the difference in length. */
function simplify(sequence: string, { start, end, bases }: Edit): Edit[] {
  const [own, given] = [encode(sequence.slice(start, end)), encode(bases)];
  const shared = Math.min(own.length, given.length);
  const edits: Edit[] = [];
  for (let k = 0; k < shared; k++) {
    const from = k;
    while (k < shared && own[k] !== given[k]) k++;
    if (k > from) edits.push({ start: start + from, end: start + k, bases: bases.slice(from, k) });
  }
  if (own.length > shared) edits.push({ start: start + shared, end, bases: '' });
  if (given.length > shared) edits.push({ start: end, end, bases: bases.slice(shared) });
  return edits;
}

/** Puts any number of bases in place of a range, overriding earlier edits of that range. */
export function withReplacement(
  sequence: string,
  edits: readonly Edit[],
  replacement: Edit,
): Edit[] {
  const added = simplify(sequence, replacement);
  const kept = [replacement, ...added].reduce<readonly Edit[]>(
    (left, range) => left.flatMap((edit) => outside(edit, range)),
    edits,
  );
  return [...kept, ...added].sort((a, b) => a.start - b.start || a.end - b.end);
}

export function applyEdits(sequence: string, edits: readonly Edit[]): Mutant {
  const growth = edits.reduce((sum, { start, end, bases }) => sum + bases.length - end + start, 0);
  const alignment = new Int32Array(sequence.length + growth).fill(-1);
  let [mutant, next] = ['', 0];
  const append = (bases: string, from?: number): void => {
    if (from !== undefined) {
      for (let k = 0; k < bases.length; k++) alignment[mutant.length + k] = from + k;
    }
    mutant += bases;
  };
  for (const { start, end, bases } of edits) {
    append(sequence.slice(next, start), next);
    append(bases, start < end ? start : undefined);
    next = end;
  }
  append(sequence.slice(next), next);
  return { sequence: mutant, alignment };
}

const spelled = (bases: string): string => (bases.length <= 10 ? bases : `[${bases.length}]`);

/** `G12A` for one base, and otherwise as in HGVS: `12_14del`, `12_13insAC`, `12_13delinsAC`. */
export function nameEdit(sequence: string, { start, end, bases }: Edit): string {
  if (start === end) return `${start}_${start + 1}ins${spelled(bases)}`;
  const place = end - start === 1 ? `${end}` : `${start + 1}_${end}`;
  if (bases === '') return `${place}del`;
  return bases.length === 1 ? sequence[start] + place + bases : `${place}delins${spelled(bases)}`;
}

/** The four bases, with T or U as the sequence has it. */
export function alphabetOf(sequence: string): string {
  return sequence.includes('T') && !sequence.includes('U') ? 'ACGT' : 'ACGU';
}
