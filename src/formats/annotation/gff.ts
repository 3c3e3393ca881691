import { assemblyIn } from '../../bio/assembly.ts';
import type { PlacedTranscript } from '../../bio/record.ts';
import type { Range, Strand } from '../../bio/sequence.ts';
import type { Collector } from '../collector.ts';
import { isGffRow } from '../detect.ts';
import { integerAt } from '../numbers.ts';
import { FormatError } from '../problem.ts';
import type { Line } from '../text.ts';
import { attribute, caveatsIn, namesIn, unescape } from './gffRow.ts';
import { joined, transcriptOf, type Owner, type Parts } from './gffTranscript.ts';
import type { AnnotationReader } from './reader.ts';

const PART_TYPES = /^(?:exon|CDS|st(?:art|op)_codon|.*UTR)$/i;
/** Rows that are many, and that no exon names as its parent. */
const IGNORED_TYPES =
  /^(?:biological_region|region|match|enhancer|silencer|intron|Selenocysteine)$/;
const BUILD_LINE = /^#[#!] ?(?:genome-build|genome-version|description|assembly)\b/;

interface Row {
  chrom: string;
  type: string;
  range: Range;
  sign: string;
  strand: Strand;
  phase: string;
  column: string;
}

function parseRow({ text, number }: Line): Row | undefined {
  const cells = text.trim().split('\t');
  if (cells.length < 8)
    throw new FormatError('A GFF row has nine columns, separated by tabs.', number);
  const [chrom, , type, from, to, , sign, phase, column = ''] = cells.map((cell) => cell.trim());
  if (IGNORED_TYPES.test(type)) return undefined;
  const isPart = PART_TYPES.test(type);
  const start = (isPart ? integerAt(from, 'start', number) : Number(from)) - 1;
  const end = isPart ? integerAt(to, 'end', number) : Number(to);
  if (isPart && (start < 0 || end <= start))
    throw new FormatError(`${start + 1} to ${end} holds no bases.`, number);
  return {
    chrom: unescape(chrom),
    type,
    range: { start, end },
    sign,
    strand: sign === '-' ? '-' : '+',
    phase,
    column,
  };
}

function addPart(parts: Parts, { type, range, strand, phase, column }: Row): void {
  const kind = type.toLowerCase();
  for (const caveat of caveatsIn(column, strand, kind !== 'exon')) {
    if (!parts.caveats.includes(caveat)) parts.caveats.push(caveat);
  }
  if (kind === 'exon') {
    parts.exons.push(range);
    parts.pieces.length = 0;
    const number = Number(attribute(column, 'exon_number') ?? attribute(column, 'rank'));
    const [low, high] = parts.numbers ?? [number, number];
    if (number >= 0) parts.numbers = [Math.min(low, number), Math.max(high, number)];
    return;
  }
  if (parts.exons.length === 0) parts.pieces.push(range);
  if (kind === 'start_codon') parts.startCodon = joined(parts.startCodon, range);
  if (kind === 'stop_codon') parts.stopCodon = joined(parts.stopCodon, range);
  if (kind !== 'cds') return;
  parts.cds = joined(parts.cds, range);
  const isFirst = strand === '+' ? range.start === parts.cds.start : range.end === parts.cds.end;
  if (isFirst) parts.midCodon = phase === '1' || phase === '2';
}

/** GFF3 and GTF: exons and coding parts, gathered by their transcript. */
export function gffReader(out: Collector<unknown>): AnnotationReader {
  const transcripts = new Map<string, Parts>();
  const owners = new Map<string, Owner>();
  const gapped = new Set<string>();
  let assembly: string | undefined;
  let started = false;

  // A name is a slice of its line, and would keep the whole file in memory if it were not copied.
  const copied = structuredClone;

  function addOwner({ chrom, type, range, strand, column }: Row): void {
    const id = attribute(column, 'ID') ?? attribute(column, 'transcript_id');
    if (!id || (type === 'gene' && !column.includes('ID='))) return;
    const key = `${chrom}\t${id}`;
    const isTranscriptRow = column.includes('ID=') || /transcript|RNA/.test(type);
    if (!isTranscriptRow) return;
    const [name, parent] = ['Name', 'Parent'].map((each) => attribute(column, each));
    const names = namesIn(column, type);
    // Exons that hang on a gene's own row need not reach its ends.
    const span = /gene$/.test(type) ? { start: Infinity, end: -Infinity } : range;
    const caveats = caveatsIn(column, strand, false);
    owners.set(
      ...copied<[string, Owner]>([
        key,
        { ...span, names, name: name && unescape(name), parent, caveats },
      ]),
    );
  }

  function addRow(row: Row): void {
    const { chrom, type, sign, strand, column } = row;
    if (type === 'cDNA_match') {
      const target = attribute(column, 'Gap') && attribute(column, 'Target')?.split(' ')[0];
      if (target) gapped.add(copied(`${chrom}\t${target}`));
      return;
    }
    if (!PART_TYPES.test(type)) return addOwner(row);
    const keys = attribute(column, 'Parent')?.split(',') ?? [
      ['transcript_id', 'ID', 'gene_name', 'gene', 'gene_id'].reduce<string | undefined>(
        (found, key) => found ?? attribute(column, key),
        undefined,
      ) ?? chrom,
    ];
    for (const key of keys) {
      const place = `${chrom}\t${key}\t${strand}`;
      let parts = transcripts.get(place);
      if (!parts) {
        // An exon that several transcripts share does not carry the id of each.
        const names = { ...namesIn(column, type), ...(keys.length > 1 && { id: undefined }) };
        const caveats = sign === strand ? [] : ['strand' as const];
        parts = { ...copied({ key, chrom, names }), strand, caveats, exons: [], pieces: [] };
        transcripts.set(copied(place), parts);
      }
      addPart(parts, row);
    }
  }

  return {
    add(line) {
      if (/^\s*(?:[;#]|\/\/)/.test(line.text)) {
        if (BUILD_LINE.test(line.text)) assembly ??= assemblyIn(line.text);
        return;
      }
      started ||= isGffRow(line);
      if (!started) return out.skip(line);
      out.attempt(undefined, () => {
        const row = parseRow(line);
        if (row) addRow(row);
      });
    },
    finish: () =>
      Array.from(transcripts.values(), (parts): PlacedTranscript => {
        const ownerOf = (id = ''): Owner | undefined => owners.get(`${parts.chrom}\t${id}`);
        const owner = ownerOf(parts.key);
        const transcript = transcriptOf(
          { ...parts, key: unescape(parts.key) },
          owner,
          ownerOf(owner?.parent),
        );
        const caveats = new Set(transcript.caveats);
        if (gapped.has(`${parts.chrom}\t${transcript.id}`)) caveats.add('gapped');
        // A row that was lost may have been any transcript's exon.
        if (out.problems.length > 0) caveats.add('unread');
        if (caveats.size > 0) transcript.caveats = [...caveats];
        if (assembly) transcript.assembly = assembly;
        return transcript;
      }),
  };
}
