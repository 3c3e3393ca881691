import { looksLikeSequence } from '../clean.ts';
import type { Table } from './types.ts';

const SEQUENCE_NAME =
  /^(?:(?:rna|dna|nt|nucleotide|oligo|primer)?(?:sequences?|seqs?|sequenz|s[eé]quence|secuencia)(?:5(?:to)?3|3(?:to)?5|nt)?)$/;
const ID_NAMES = [
  /^(?:seq|sequence|record)?id(?:entifier)?$/,
  /^(?:seq|sequence|record|rna|oligo|construct)?name$/,
  /^(?:accession|header|construct|(?:transcript|sample|gene)(?:id|name)?)$/,
];

/** A column's name without case, spaces and punctuation. */
export const keyOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export const isSequenceName = (name: string): boolean => SEQUENCE_NAME.test(keyOf(name));

/** The column whose key fits the earliest pattern, or -1. */
export function findColumn(columns: readonly string[], ...patterns: RegExp[]): number {
  const keys = columns.map(keyOf);
  const found = patterns.map((pattern) => keys.findIndex((key) => pattern.test(key)));
  return found.find((column) => column >= 0) ?? -1;
}

/** The columns that hold sequences, the likeliest first: by name, then by content. */
export function sequenceColumns({ columns, rows }: Table): number[] {
  const sample = rows.slice(0, 50);
  const rank = (name: string, column: number): number => {
    const filled = sample.map(({ cells }) => cells[column]).filter(Boolean);
    const holds = filled.filter((cell) => looksLikeSequence(cell)).length > filled.length / 2;
    const numeric = filled.length > 0 && filled.every((cell) => /^\d+$/.test(cell));
    if (isSequenceName(name) && !numeric) return holds ? 4 : 2;
    return holds ? (/seq|rna|dna/i.test(name) ? 3 : 1) : 0;
  };
  const ranks = columns.map(rank);
  return [...ranks.keys()].filter((k) => ranks[k] > 0).sort((a, b) => ranks[b] - ranks[a]);
}

/** A column named as an id, else a first column that has no value twice. -1 if there is none. */
export function idColumn({ columns, rows }: Table, sequenceColumn: number): number {
  const named = findColumn(columns, ...ID_NAMES);
  if (named >= 0 && named !== sequenceColumn) return named;
  const first = rows.map(({ cells }) => cells[0]);
  const names = first.every((cell) => !/^-?\d*\.\d+$|^[[(.]/.test(cell));
  return sequenceColumn !== 0 && names && new Set(first).size === rows.length ? 0 : -1;
}
