// Records as FASTA, or as GenBank with their transcripts.
import type { SequenceRecord, Transcript } from '../../bio/record.ts';
import type { Range, Strand } from '../../bio/sequence.ts';
import { locusInHeader } from '../header.ts';

const LINE = 60;
const FEATURE_INDENT = ' '.repeat(21);
const FEATURE_WIDTH = 58;

const chunks = (text: string, size: number): string[] =>
  Array.from({ length: Math.ceil(text.length / size) }, (_, k) =>
    text.slice(k * size, (k + 1) * size),
  );

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

/** The description, after the locus and the assembly, which neither format has a field for. */
function titleOf({ id, description = '', sequence, locus }: SequenceRecord): string {
  const header = `${id} ${description}`;
  const words = [
    locus &&
      !locusInHeader(header, sequence.length).locus &&
      `${locus.chrom}:${locus.start + 1}-${locus.end}(${locus.strand})`,
    locus?.assembly && !header.includes(locus.assembly) && locus.assembly,
    description,
  ];
  return oneLine(words.filter(Boolean).join(' '));
}

export function toFasta(record: SequenceRecord): string {
  const { id, sequence } = record;
  const header = oneLine(`>${id} ${titleOf(record)}`).trimEnd();
  return `${[header, ...chunks(sequence, LINE)].join('\n')}\n`;
}

/** Joins the pieces into lines of at most `width`, as far as they allow. */
function wrap(pieces: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + piece.length <= width) lines[last] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}

const clip = (ranges: readonly Range[], to: Range): Range[] =>
  ranges
    .map(({ start, end }) => ({ start: Math.max(start, to.start), end: Math.min(end, to.end) }))
    .filter(({ start, end }) => start < end);

/**
 * Undefined if no part lies on the record. `<` and `>` mark where it goes on beyond the record, or
 * where its 5′ or 3′ end is `unknown`.
 */
function locationOf(
  parts: readonly Range[],
  strand: Strand,
  length: number,
  unknown: boolean[],
): string | undefined {
  const [low, high] = strand === '+' ? unknown : unknown.toReversed();
  const spans = clip(parts, { start: 0, end: length }).map(({ start, end }, k, inside) => {
    const before = k === 0 && (low || parts[0].start < 0) ? '<' : '';
    const after =
      k === inside.length - 1 && (high || parts[parts.length - 1].end > length) ? '>' : '';
    return `${before}${start + 1}..${after}${end}`;
  });
  if (spans.length === 0) return undefined;
  const joined = spans.length > 1 ? `join(${spans.join(',')})` : spans[0];
  return strand === '+' ? joined : `complement(${joined})`;
}

function featuresOf(transcript: Transcript, length: number): string[] {
  const { id, aliases = [], gene, geneId, tag, caveats = [], strand, exons, cds } = transcript;
  const feature = (
    key: string,
    parts: Range[],
    qualifiers: [string, string | undefined][],
  ): string[] => {
    const ends = key === 'CDS' ? (['cdsStart', 'cdsEnd'] as const) : (['start', 'end'] as const);
    const location = locationOf(
      parts,
      strand,
      length,
      ends.map((end) => caveats.includes(end)),
    );
    if (!location) return [];
    const lines = [
      ...wrap(location.split(/(?<=,)/), FEATURE_WIDTH),
      ...qualifiers.flatMap(([name, value]) =>
        value ? [`/${name}="${oneLine(value).replaceAll('"', "'")}"`] : [],
      ),
    ];
    return lines.map((line, k) => (k === 0 ? `     ${key.padEnd(16)}` : FEATURE_INDENT) + line);
  };
  const names: [string, string | undefined][] = [
    ['gene', gene],
    ['transcript_id', id],
  ];
  return [
    ...feature(cds ? 'mRNA' : 'misc_RNA', exons, [
      ...names,
      ['gene_id', geneId],
      ...aliases.map((alias): [string, string] => [
        'db_xref',
        `${alias.startsWith('ENS') ? 'Ensembl' : 'RefSeq'}:${alias}`,
      ]),
      ['note', tag === 'canonical' ? 'Ensembl canonical' : tag],
    ]),
    ...(cds ? feature('CDS', clip(exons, cds), names) : []),
  ];
}

function dateOf(date: Date): string {
  const [, day, month, year] = date.toUTCString().split(' ');
  return `${day}-${month.toUpperCase()}-${year}`;
}

export function toGenBank(record: SequenceRecord, date = new Date()): string {
  const { id, sequence, spliced, transcripts = [] } = record;
  const { length } = sequence;
  const name = id.replace(/\s/g, '_');
  const size = String(length).padStart(Math.max(27 - name.length, 0));
  const definition = wrap(`${titleOf(record)}.`.split(/(?<= )/), 67);
  // GenBank spells RNA with T too.
  const bases = chunks(sequence.toLowerCase().replaceAll('u', 't'), LINE).map(
    (row, k) => `${String(k * LINE + 1).padStart(9)} ${chunks(row, 10).join(' ')}`,
  );
  return [
    `LOCUS       ${name} ${size} bp    ${spliced ? 'mRNA' : 'DNA '}    linear   UNK ${dateOf(date)}`,
    ...definition.map((line, k) => (k === 0 ? 'DEFINITION' : '').padEnd(12) + line),
    `ACCESSION   ${name}`,
    'FEATURES             Location/Qualifiers',
    `     source          1..${length}`,
    ...transcripts.flatMap((transcript) => featuresOf(transcript, length)),
    'ORIGIN',
    ...bases,
    '//\n',
  ].join('\n');
}
