import type { PlacedTranscript, TranscriptCaveat } from '../../bio/record.ts';
import type { Range, Strand } from '../../bio/sequence.ts';
import type { Names } from './gffRow.ts';
import { mergeRanges, spanOf } from './ranges.ts';

/** What the rows of one transcript have said so far. */
export interface Parts {
  /** The id by which its rows name it. */
  key: string;
  chrom: string;
  strand: Strand;
  names: Names;
  caveats: TranscriptCaveat[];
  exons: Range[];
  /** Its coding and untranslated parts, which stand in if it has no exon rows. */
  pieces: Range[];
  /** The lowest and highest `exon_number`. */
  numbers?: [number, number];
  cds?: Range;
  /** Whether the first coding part starts within a codon. */
  midCodon?: boolean;
  startCodon?: Range;
  stopCodon?: Range;
}

/** A row that others name as their parent: a transcript or a gene. */
export interface Owner extends Range {
  names: Names;
  name?: string;
  parent?: string;
  caveats: TranscriptCaveat[];
}

export const joined = (known: Range | undefined, { start, end }: Range): Range =>
  known ? { start: Math.min(known.start, start), end: Math.max(known.end, end) } : { start, end };

/** A stop codon or an untranslated region that abuts a coding part is of the same exon. */
function joinAbutting(ranges: readonly Range[]): Range[] {
  const widened = ranges.map(({ start, end }) => ({ start, end: end + 1 }));
  return mergeRanges(widened).map(({ start, end }) => ({ start, end: end - 1 }));
}

/** Without CDS rows the codons give its ends, and a missing one is taken to be the transcript's. */
function codingRange(
  { cds, startCodon, stopCodon, strand }: Parts,
  span: Range,
  caveats: Set<TranscriptCaveat>,
): Range | undefined {
  const ends = [cds, startCodon, stopCodon].filter((range) => range !== undefined);
  if (ends.length === 0) return undefined;
  const known = ends.reduce(joined);
  if (cds || (startCodon && stopCodon)) return known;
  caveats.add(startCodon ? 'cdsEnd' : 'cdsStart');
  return (strand === '+') === (startCodon !== undefined)
    ? { ...known, end: span.end }
    : { ...known, start: span.start };
}

/** A file that was cut to a region keeps a transcript's own row, or its exons' numbers. */
function missingRows(
  { strand, numbers, exons: rows }: Parts,
  span: Range,
  owner?: Range,
): TranscriptCaveat[] {
  const [low, high] = strand === '+' ? (['start', 'end'] as const) : (['end', 'start'] as const);
  const missing: TranscriptCaveat[] = [];
  if (owner && owner.start < span.start) missing.push(low);
  if (owner && owner.end > span.end) missing.push(high);
  if (numbers && numbers[0] > 1) missing.push('start');
  if (numbers && numbers[1] - numbers[0] >= rows.length) missing.push('gapped');
  return missing;
}

export function transcriptOf(parts: Parts, owner?: Owner, geneRow?: Owner): PlacedTranscript {
  const { key, chrom, strand } = parts;
  const exons = parts.exons.length > 0 ? mergeRanges(parts.exons) : joinAbutting(parts.pieces);
  const span = spanOf(exons);
  const missing = missingRows(parts, span, owner);
  const caveats = new Set([...parts.caveats, ...(owner?.caveats ?? []), ...missing]);
  const cds = codingRange(parts, span, caveats);
  if (cds) {
    const reaches = [cds.start <= span.start, cds.end >= span.end];
    const [atStart, atEnd] = strand === '+' ? reaches : reaches.reverse();
    const cut = (end: TranscriptCaveat): boolean => caveats.has(end) && parts.exons.length > 0;
    if (parts.midCodon || (atStart && cut('start') && !parts.startCodon)) caveats.add('cdsStart');
    if (atEnd && cut('end') && !parts.stopCodon) caveats.add('cdsEnd');
    // The codons' rows have outlived the exons that hold them.
    if (cds.start < span.start) caveats.add(strand === '+' ? 'cdsStart' : 'cdsEnd');
    if (cds.end > span.end) caveats.add(strand === '+' ? 'cdsEnd' : 'cdsStart');
  }

  const name = <K extends keyof Names>(field: K): Names[K] =>
    owner?.names[field] ?? parts.names[field];
  const bare = name('id') ?? key.replace(/^(?:transcript:|rna-)/, '');
  const id = name('version') && !/\.\d+$/.test(bare) ? `${bare}.${name('version')}` : bare;
  const geneId = name('geneId') ?? geneRow?.names.geneId;
  const gene = name('gene') ?? geneRow?.name ?? geneRow?.names.gene ?? geneId ?? owner?.parent;
  const aliases = [...new Set(name('aliases'))].filter((alias) => alias !== id);
  const tag = name('tag');
  return {
    id,
    ...(aliases.length > 0 && { aliases }),
    ...(gene && { gene }),
    ...(geneId && { geneId }),
    ...(tag && { tag }),
    ...(caveats.size > 0 && { caveats: [...caveats] }),
    ...(!cds && (name('noncoding') ?? /^[NX]R_/.test(id)) && { noncoding: true }),
    chrom,
    strand,
    exons,
    ...(cds && { cds }),
  };
}
