import type { SequenceRecord } from '../../bio/record.ts';
import type { Collector } from '../collector.ts';
import { linesOf } from '../text.ts';
import { addChains, chainsOfAtoms, type Atom, type Chain } from './chains.ts';

/** The first model's atoms. A ligand follows its chain's TER, and a new chain may keep the name. */
function* atomsIn(text: string): Generator<Atom> {
  const ended = new Map<string, number>();
  let last = '';
  for (const { text: row, number: line } of linesOf(text)) {
    if (row.startsWith('ENDMDL')) return;
    if (row.startsWith('TER')) ended.set(last, (ended.get(last) ?? 0) + 1);
    if (!/^(?:ATOM|HETATM)/.test(row)) continue;
    last = row.slice(21, 22).trim();
    const copies = ended.get(last) ?? 0;
    if (copies > 0 && row.startsWith('HETATM')) continue;
    const [name, residue, number] = [row.slice(12, 16), row.slice(17, 20), row.slice(22, 27)].map(
      (field) => field.trim(),
    );
    yield { name, residue, number, line, chain: copies > 0 ? `${last}${copies + 1}` : last };
  }
}

/** The chains of a PDB file, from SEQRES or else from the atoms. */
export function readPdb(text: string, out: Collector<SequenceRecord>): void {
  const chains = new Map<string, Chain>();
  const parents = new Map<string, string>();
  let id = '';
  for (const { text: row, number: line } of linesOf(text)) {
    const words = (): string[] => row.trim().split(/\s+/);
    if (row.startsWith('HEADER')) id ||= /\d-[A-Z]{3}-\d\d\s+(\w+)/.exec(row)?.[1] ?? '';
    else if (row.startsWith('DBREF')) id ||= words().at(1) ?? '';
    else if (row.startsWith('MODRES'))
      parents.set(row.slice(12, 15).trim(), row.slice(24, 27).trim());
    const listed = /^\s*SEQRES\s+\d+\s+(?:(\w)\s+)?(\d+)\s(.*)/.exec(row.slice(0, 70));
    if (!listed) continue;
    const name = listed.at(1) ?? '';
    const chain = chains.get(name) ?? { name, line, residues: [], length: Number(listed[2]) };
    chain.residues.push(...(listed[3].match(/\S+/g) ?? []));
    chains.set(name, chain);
  }
  const found = chains.size > 0 ? [...chains.values()] : chainsOfAtoms(atomsIn(text));
  addChains({ id, chains: found, parents }, out);
}
