import type { SequenceRecord } from '../../bio/record.ts';
import { makeRecord, type Collector } from '../collector.ts';
import { FormatError } from '../problem.ts';

/** A polymer of a 3D structure. */
export interface Chain {
  name: string;
  line: number;
  /** By their codes in the PDB's chemical component dictionary. */
  residues: string[];
  /** The length that the file states. */
  length?: number;
  /** Each residue's number, where the sequence comes from coordinates. */
  numbers?: number[];
}

export interface Entry {
  id: string;
  chains: Chain[];
  /** The standard residue of each modified one that the file explains. */
  parents: Map<string, string>;
}

/** Standard residues, the names that simulation programs give them, and common modified ones. */
const RESIDUES: Record<string, string> = {
  A: 'A DA RA ADE 1MA 6MZ MA6 A2M 2MA T6A MIA A23 ATP',
  C: 'C DC RC CYT 5MC OMC 4OC 4AC CCC CBV 5CM',
  G: 'G DG RG GUA 1MG 2MG M2G 7MG G7M OMG YG YYG GTP GDP',
  U: 'U DU RU URA URI PSU H2U 5MU OMU 4SU UR3 5BU',
  T: 'T DT THY',
  I: 'I DI',
  N: 'N DN',
};
const BASES = new Map(
  Object.entries(RESIDUES).flatMap(([base, codes]) => codes.split(' ').map((code) => [code, base])),
);
const STANDARD = /^(?:[DR]?[ACGTUIN][53]?|ADE|CYT|GUA|UR[AI]|THY)$/;
const MOST_NAMED = 8;

function listOf(items: readonly string[]): string {
  const more = items.length - MOST_NAMED;
  return items.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function baseOf(residue: string, parents: Entry['parents']): string | undefined {
  // Amber marks the terminal residues, as in G5 and C3.
  const code = STANDARD.test(residue) ? residue.replace(/[53]$/, '') : residue;
  return BASES.get(code) ?? BASES.get(parents.get(code) ?? '');
}

function kindOf({ residues }: Chain, { parents }: Entry): 'RNA' | 'DNA' | 'other' {
  const bases = residues.filter((residue) => baseOf(residue, parents));
  if (bases.length * 2 <= residues.length) return 'other';
  return bases.some((residue) => /^(?:R?[ACGU][53]?|UR[AI])$/.test(residue)) ? 'RNA' : 'DNA';
}

function recordOf(id: string, chain: Chain, { parents }: Entry): SequenceRecord {
  const { residues, length = residues.length, numbers, line } = chain;
  if (length !== residues.length) {
    const message = `The chain is given as ${length} residues but has ${residues.length}. It may be cut short.`;
    throw new FormatError(message, line);
  }
  const bases = residues.map((residue) => baseOf(residue, parents) ?? 'N');
  const record = makeRecord({ id, line, literal: true }, [{ text: bases.join(''), number: line }]);
  const modified = residues.flatMap((residue, k) =>
    STANDARD.test(residue) ? [] : `${residue} at ${k + 1} as ${bases[k]}`,
  );
  if (modified.length > 0)
    record.warnings.push(`Modified residues were read as plain bases: ${listOf(modified)}.`);
  if (numbers) {
    const jumps = numbers.flatMap((number, k) =>
      number > numbers[k - 1] + 1 ? `${numbers[k - 1]} to ${number}` : [],
    );
    const where = jumps.length > 0 ? ` Their numbers jump from ${listOf(jumps)}.` : '';
    record.warnings.push(
      `The file lists no sequence, so this is the residues that have coordinates.${where}`,
    );
  }
  return record;
}

/** A record for each RNA chain or, if there is none, each DNA chain. */
export function addChains(entry: Entry, out: Collector<SequenceRecord>): void {
  const kinds = entry.chains.map((chain) => kindOf(chain, entry));
  const wanted = kinds.includes('RNA') ? 'RNA' : 'DNA';
  if (!kinds.includes(wanted)) throw new FormatError(`${out.fileName} has no chain of RNA or DNA.`);
  const others: string[] = [];
  entry.chains.forEach((chain, k) => {
    const id = [entry.id, chain.name].filter(Boolean).join('_');
    if (kinds[k] === wanted) out.add(id, () => recordOf(id, chain, entry));
    else others.push(chain.name);
  });
  if (others.length > 0)
    out.warnings.push(`Left out the chains that are not ${wanted}: ${listOf(others)}.`);
}

export interface Atom {
  name: string;
  chain: string;
  residue: string;
  /** With any insertion code. */
  number: string;
  line: number;
}

/** Chains from coordinates. A residue counts once it shows a backbone atom, which water and ions lack. */
export function chainsOfAtoms(atoms: Iterable<Atom>): Chain[] {
  const chains = new Map<string, Chain & { numbers: number[]; last?: string }>();
  for (const { name, chain: id, residue, number, line } of atoms) {
    if (!/^(?:P|C[14]['*]|CA)$/.test(name) || residue === 'CA') continue;
    const chain = chains.get(id) ?? { name: id, line, residues: [], numbers: [], last: undefined };
    chains.set(id, chain);
    if (chain.last === number) continue;
    chain.last = number;
    chain.residues.push(residue);
    chain.numbers.push(parseInt(number));
  }
  return [...chains.values()];
}
