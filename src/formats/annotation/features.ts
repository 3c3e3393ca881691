import type { Transcript, TranscriptCaveat } from '../../bio/record.ts';
import type { Range, Strand } from '../../bio/sequence.ts';
import { count } from '../problem.ts';
import type { Line } from '../text.ts';
import { namesIn } from './gffRow.ts';
import { mergeRanges, spanOf } from './ranges.ts';

interface Feature {
  key: string;
  line: number;
  location: string;
  qualifiers: Map<string, string>;
}

interface Located extends Feature {
  strand: Strand;
  parts: Range[];
  gene?: string;
}

const KEY_LINE = /^\s{0,15}([\w'-]+)\s+((?:complement|join|order)\(.*|[<>]?\d\S*|[\w.]+:\S+)\s*$/;
const RNA_KEYS = ['mRNA', 'ncRNA', 'tRNA', 'rRNA', 'tmRNA', 'misc_RNA'];
const NAME_QUALIFIERS = ['transcript_id', 'protein_id', 'gene', 'locus_tag', 'label', 'product'];

function parseTable(lines: readonly Line[]): Feature[] {
  const features: Feature[] = [];
  for (const { text, number } of lines) {
    const opening = KEY_LINE.exec(text);
    const feature = features.at(-1);
    const qualifier = /^\s*\/(\w+)(?:="?([^"]*))?/.exec(text);
    if (opening) {
      features.push({
        key: opening[1],
        line: number,
        location: opening[2].trim(),
        qualifiers: new Map(),
      });
    } else if (qualifier) {
      const [name, value] = [qualifier[1], qualifier.at(2)?.trim() ?? ''];
      const earlier = ['db_xref', 'note'].includes(name) && feature?.qualifiers.get(name);
      feature?.qualifiers.set(name, earlier ? `${earlier} ${value}` : value);
    } else if (feature?.qualifiers.size === 0 && !/^\s*(?:BASE COUNT|CONTIG)/.test(text)) {
      feature.location += text.trim();
    }
  }
  return features;
}

/** Undefined for what no run of exons can show: parts elsewhere, on both strands or out of order. */
function parseLocation(
  location: string,
  length: number,
): { strand: Strand; parts: Range[] } | undefined {
  const reversed = location.startsWith('complement(');
  const pieces = location
    .replace(/^complement\(/, '')
    .replace(/^(?:join|order)\(/, '')
    .split(',');
  const flipped = pieces.filter((piece) => piece.startsWith('complement(')).length;
  if (flipped > 0 && (reversed || flipped < pieces.length)) return undefined;
  const parts: Range[] = [];
  for (const piece of flipped > 0 ? pieces.reverse() : pieces) {
    const match = /^(?:complement\()?[<>]?(\d+)(?:\.\.[<>]?(\d+))?\)*$/.exec(piece.trim());
    if (!match) return undefined;
    const [start, end] = [Number(match[1]) - 1, Number(match.at(2) ?? match[1])];
    if (start < (parts.at(-1)?.start ?? 0) || start >= end || end > length) return undefined;
    parts.push({ start, end });
  }
  return { strand: reversed || flipped > 0 ? '-' : '+', parts: mergeRanges(parts) };
}

/** Whether `<` or `>` says that the feature goes on beyond its 5′ start, and beyond its 3′ end. */
function openEnds({ location, strand }: Located): [boolean, boolean] {
  const [low, high] = [location.includes('<'), location.includes('>')];
  return strand === '+' ? [low, high] : [high, low];
}

function addCaveats(
  transcript: Transcript,
  found: Partial<Record<TranscriptCaveat, boolean>>,
): Transcript {
  const caveats = (Object.keys(found) as TranscriptCaveat[]).filter((caveat) => found[caveat]);
  if (caveats.length > 0)
    transcript.caveats = [...new Set([...(transcript.caveats ?? []), ...caveats])];
  return transcript;
}

function transcriptOf(feature: Located): Transcript {
  const { key, qualifiers, gene, strand, parts } = feature;
  const name = NAME_QUALIFIERS.map((qualifier) => qualifiers.get(qualifier)).find(Boolean);
  const { geneId, tag, aliases } = namesIn(
    Array.from(qualifiers, (entry) => entry.join('=')).join(';'),
    key,
  );
  const transcript = {
    id: name ?? `${key}_${parts[0].start + 1}`,
    ...(aliases && { aliases }),
    ...(gene && { gene }),
    ...(geneId && { geneId }),
    ...(tag && { tag }),
    ...(RNA_KEYS.includes(key) && key !== 'mRNA' && { noncoding: true }),
    strand,
    exons: parts,
  };
  const [start, end] = openEnds(feature);
  const gapped =
    /frameshift|indel|aligns at/.test(qualifiers.get('note') ?? '') && qualifiers.has('exception');
  return addCaveats(transcript, { start, end, gapped });
}

/** Whether the coding parts are the transcript's exons, cut at the start and stop codons. */
function encodes({ exons }: Transcript, parts: readonly Range[]): boolean {
  const span = spanOf(parts);
  const coding = exons.filter(({ start, end }) => end > span.start && start < span.end);
  const matches = ({ start, end }: Range, k: number): boolean =>
    Math.max(start, span.start) === parts[k].start && Math.min(end, span.end) === parts[k].end;
  return coding.length === parts.length && coding.every(matches);
}

/** The features of one gene on one strand. Without an RNA feature, `exon` features stand in. */
function assemble(features: readonly Located[]): Transcript[] {
  const transcripts = features.filter(({ key }) => RNA_KEYS.includes(key)).map(transcriptOf);
  const exons = features.filter(({ key }) => key === 'exon');
  if (transcripts.length === 0 && exons.length > 0) {
    const parts = mergeRanges(exons.flatMap((exon) => exon.parts));
    const location = exons.map((exon) => exon.location).join();
    const first = Math.min(
      ...exons.map(({ qualifiers }) => parseInt(qualifiers.get('number') ?? '1', 10)),
    );
    transcripts.push(
      addCaveats(transcriptOf({ ...exons[0], location, parts }), { start: first > 1 }),
    );
  }
  const open = new Set(transcripts);
  for (const coding of features.filter(({ key }) => key === 'CDS')) {
    let owner: Transcript | undefined;
    for (const transcript of open)
      if (!owner && encodes(transcript, coding.parts)) owner = transcript;
    if (owner) open.delete(owner);
    // A CDS alone says nothing of the untranslated ends, which may have introns of their own.
    else transcripts.push((owner = addCaveats(transcriptOf(coding), { start: true, end: true })));
    owner.cds = spanOf(coding.parts);
    delete owner.noncoding;
    const [cdsStart, cdsEnd] = openEnds(coding);
    addCaveats(owner, {
      cdsStart: cdsStart || Number(coding.qualifiers.get('codon_start')) > 1,
      cdsEnd,
    });
  }
  return transcripts;
}

/** The transcripts in a GenBank or EMBL feature table. */
export function readFeatures(
  lines: readonly Line[],
  length: number,
): { transcripts: Transcript[]; warnings: string[] } {
  const genes = new Map<string, Located[]>();
  const unplaced: Feature[] = [];
  for (const feature of parseTable(lines)) {
    if (![...RNA_KEYS, 'exon', 'CDS'].includes(feature.key)) continue;
    const place = parseLocation(feature.location, length);
    if (!place) {
      unplaced.push(feature);
      continue;
    }
    const gene = feature.qualifiers.get('gene') ?? feature.qualifiers.get('locus_tag');
    const key = `${place.strand}${gene ?? ''}`;
    const group = genes.get(key) ?? [];
    group.push({ ...feature, ...place, gene });
    genes.set(key, group);
  }
  const transcripts = [...genes.values()]
    .flatMap(assemble)
    .sort((a, b) => a.exons[0].start - b.exons[0].start);
  if (unplaced.length === 0) return { transcripts, warnings: [] };
  const warning = `Left out ${count(unplaced.length, 'feature')} not lying in order on one strand of this sequence, first the ${unplaced[0].key} at line ${unplaced[0].line}.`;
  return { transcripts, warnings: [warning] };
}
