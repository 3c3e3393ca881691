import type { SequenceRecord } from '../../bio/record.ts';
import type { Collector } from '../collector.ts';
import { FormatError } from '../problem.ts';
import { linesOf } from '../text.ts';
import { addChains, chainsOfAtoms, type Atom, type Chain } from './chains.ts';

interface Token {
  text: string;
  line: number;
  /** A value, whatever it looks like. */
  quoted: boolean;
}

interface Row {
  line: number;
  /** Without the values that are unknown (?) or do not apply (.). */
  values: Map<string, string>;
}

const TOKEN = /'(.{0,2048}?)'(?=\s|$)|"(.{0,2048}?)"(?=\s|$)|(#.*)|\S+/g;

function* tokensOf(text: string): Generator<Token> {
  let field: Token | undefined;
  for (const { text: row, number: line } of linesOf(text)) {
    if (row.startsWith(';')) {
      if (field) yield field;
      field = field ? undefined : { text: row.slice(1), line, quoted: true };
    } else if (field) field.text += row;
    else {
      for (const match of row.matchAll(TOKEN)) {
        const quoted = match.at(1) ?? match.at(2);
        if (!match.at(3)) yield { text: quoted ?? match[0], line, quoted: quoted !== undefined };
      }
    }
  }
  if (field)
    throw new FormatError('A text field is not closed. The file may be cut short.', field.line);
}

/** The rows of one category, written as a loop or as pairs. It stops at the category's end. */
function* rowsOf(text: string, category: string): Generator<Row> {
  const prefix = `_${category}.`;
  if (!text.includes(prefix)) return;
  const names: string[] = [];
  let [row, filled]: [Row | undefined, number] = [undefined, 0];
  let [looped, before] = [false, ''];
  for (const { text: word, line, quoted } of tokensOf(text)) {
    if (!quoted && word.startsWith(prefix)) {
      if (names.push(word.slice(prefix.length)) === 1) looped = before === 'loop_';
    } else if (names.length === 0) before = word;
    else if (!quoted && /^(?:_|loop_$|data_)/.test(word)) break;
    else {
      row ??= { line, values: new Map() };
      if (quoted || !/^[?.]$/.test(word)) row.values.set(names[filled], word);
      if (++filled < names.length || !looped) continue;
      yield row;
      [row, filled] = [undefined, 0];
    }
  }
  if (row && filled !== names.length) {
    throw new FormatError(
      `A row of ${category} is not whole. The file may be cut short.`,
      row.line,
    );
  }
  if (row) yield row;
}

/** One letter for a standard residue, and a code in brackets for any other. */
const residuesIn = (code = ''): string[] =>
  (code.match(/\(\w{1,5}\)|[A-Z]/g) ?? []).map((residue) => residue.replace(/[()]/g, ''));

function listedChains(text: string, parents: Map<string, string>): Chain[] {
  const listed = new Map<string | undefined, Map<string | undefined, string>>();
  for (const { values } of rowsOf(text, 'entity_poly_seq')) {
    const residues = listed.get(values.get('entity_id')) ?? new Map<string | undefined, string>();
    // A position with alternative residues has a row for each.
    if (!residues.has(values.get('num')))
      residues.set(values.get('num'), values.get('mon_id') ?? 'N');
    listed.set(values.get('entity_id'), residues);
  }
  return [...rowsOf(text, 'entity_poly')].flatMap(({ line, values }) => {
    const entity = values.get('entity_id');
    const canonical = residuesIn(values.get('pdbx_seq_one_letter_code_can'));
    const given = [
      residuesIn(values.get('pdbx_seq_one_letter_code')),
      [...(listed.get(entity)?.values() ?? [])],
      canonical,
    ].find(({ length }) => length > 0);
    if (!given) return [];
    // A protein's one-letter codes would pass for bases.
    const residues = /nucleotide/.test(values.get('type') ?? '') ? given : [];
    if (canonical.length === residues.length)
      residues.forEach((code, k) => parents.set(code, canonical[k]));
    const names = (values.get('pdbx_strand_id') ?? entity ?? '').split(',');
    return names.map((name) => ({ name: name.trim(), line, residues }));
  });
}

function* atomsIn(text: string): Generator<Atom> {
  let first: string | undefined;
  for (const { line, values } of rowsOf(text, 'atom_site')) {
    const field = (name: string): string =>
      values.get(`auth_${name}`) ?? values.get(`label_${name}`) ?? '';
    const model = values.get('pdbx_PDB_model_num');
    if ((first ??= model) !== model) return;
    // Ligands have no place in a polymer's numbering.
    if (values.get('group_PDB') === 'HETATM' && !values.has('label_seq_id')) continue;
    const number = field('seq_id') + (values.get('pdbx_PDB_ins_code') ?? '');
    yield {
      name: field('atom_id'),
      chain: field('asym_id'),
      residue: field('comp_id'),
      number,
      line,
    };
  }
}

/** The chains of an mmCIF file, from its entities or else from the atoms. */
export function readMmcif(text: string, out: Collector<SequenceRecord>): void {
  const parents = new Map<string, string>();
  const listed = listedChains(text, parents);
  const id = /^data_(\S*)/m.exec(text)?.[1] ?? '';
  addChains(
    { id, chains: listed.length > 0 ? listed : chainsOfAtoms(atomsIn(text)), parents },
    out,
  );
}
