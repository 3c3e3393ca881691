// From a name to the place on the genome that it means.
import { assemblyOfChromosome } from '../bio/assembly.ts';
import { formatCount } from '../bio/format.ts';
import type { Transcript } from '../bio/record.ts';
import { decode, encode, reverseComplement, type Range, type Strand } from '../bio/sequence.ts';
import type { VariantDescription, VariantRow } from '../bio/variant.ts';
import { describeAlleles } from '../bio/variantNotation.ts';
import { indexOfPoint } from '../bio/variantTranscript.ts';
import { overlaps } from '../formats/annotation/ranges.ts';
import type { Name } from '../formats/names.ts';
import type { EnsemblMapping } from './ensembl.ts';
import { LookupError } from './errors.ts';
import { findAccession, findGenesIn, isPrimary, type Gene, type Search } from './genes.ts';
import { formatGenome, otherAssembly } from './genomes.ts';
import { genomeRange, queryOf } from './query.ts';

export interface Target {
  /** As Ensembl spells it. */
  chrom: string;
  /** The gene, the region or the variant, without flanks. */
  range: Range;
  strand: Strand;
  /** The main gene comes first. */
  genes: Gene[];
  /** The transcript that the name gives, if it gives one. */
  transcript?: Transcript;
  isRegion?: boolean;
  variants: VariantRow[];
  warnings: string[];
}

/** Of the other species' assemblies that a name may state, those that Ensembl serves. */
const CURRENT_ASSEMBLIES: Partial<Record<string, string>> = { mus_musculus: 'GRCm39' };

/** With its flanks, this is the most that splicing takes. */
const MAX_REGION = 2_990_000;

async function targetAt(search: Search, chrom: string, range: Range): Promise<Target> {
  if (range.end - range.start > MAX_REGION) {
    throw new LookupError('name', `A region may have up to ${formatCount(MAX_REGION)} nt.`);
  }
  const genes = (await findGenesIn(search, chrom, range)).filter((gene) => overlaps(gene, range));
  const shared = ({ start, end }: Range): number =>
    Math.min(end, range.end) - Math.max(start, range.start);
  genes.sort((a, b) => Number(b.isCoding) - Number(a.isCoding) || shared(b) - shared(a));
  return { chrom, range, strand: genes.at(0)?.strand ?? '+', genes, variants: [], warnings: [] };
}

/** Refuses a position of another assembly before anything is sent. */
function checkAssembly({ genome }: Search, chrom: string, stated?: string): void {
  const assembly = assemblyOfChromosome(chrom) ?? stated;
  if (!assembly || assembly === (genome.assembly ?? CURRENT_ASSEMBLIES[genome.species])) return;
  const message = `This position is on ${assembly}, not on ${formatGenome(genome)}.`;
  throw new LookupError(assembly === otherAssembly(genome) ? 'assembly' : 'name', message);
}

/** A row for each ALT allele that is spelled in bases. */
function rowsOf(id: string, mapping: EnsemblMapping): VariantRow[] {
  const onPlus = (allele: string): string =>
    mapping.strand === 1 || allele === '-' ? allele : decode(reverseComplement(encode(allele)));
  const isBases = (allele: string): boolean => /^(?:[ACGTN]+|-)$/.test(allele);
  const [ref, ...alts] = mapping.allele_string.split('/');
  if (!isBases(ref)) return [];
  // An insertion starts one base after it ends.
  const position = ref === '-' ? mapping.start - 1 : mapping.start;
  return alts
    .filter((alt) => isBases(alt) && alt !== ref)
    .map((alt) => ({
      text: `${id} ${onPlus(ref)}>${onPlus(alt)}`,
      id,
      description: describeAlleles(mapping.seq_region_name, position, onPlus(ref), onPlus(alt)),
    }));
}

async function rsTarget(search: Search, id: string): Promise<Target> {
  const genome = formatGenome(search.genome);
  const mappings = await search.ensembl.mappings(search.genome.species, id);
  if (!mappings) throw new LookupError('name', `Ensembl has no variant ${id} in ${genome}.`);
  const [mapping, ...others] = mappings
    .filter(({ assembly_name }) => assembly_name === (search.genome.assembly ?? assembly_name))
    .filter(({ seq_region_name }) => isPrimary(seq_region_name)) as Partial<EnsemblMapping[]>;
  if (!mapping) throw new LookupError('assembly', `${id} lies on no chromosome of ${genome}.`);
  const variants = rowsOf(id, mapping);
  const description = variants.at(0)?.description;
  if (!description)
    throw new LookupError('name', `Ensembl does not spell out the alleles of ${id}.`);
  const target = await targetAt(search, mapping.seq_region_name, genomeRange(description));
  const warning = `${id} lies at ${others.length + 1} places. This is the first.`;
  return { ...target, variants, warnings: others.length > 0 ? [warning] : [] };
}

function transcriptRange(transcript: Transcript, description: VariantDescription): Range {
  const numbering = description.numbering === 'n' ? 'n' : 'c';
  if (numbering === 'c' && !transcript.cds) {
    throw new LookupError('name', `${transcript.id} has no coding sequence. Use n. positions.`);
  }
  const { first, last = first } = description;
  const ends = [first, last].map((point) => indexOfPoint(transcript, numbering, point));
  return { start: Math.min(...ends), end: Math.max(...ends) + 1 };
}

/** Rejects with a `LookupError`, or a `VariantError` for a position that the transcript lacks. */
export async function findTarget(search: Search, name: Name): Promise<Target> {
  const query = queryOf(name);
  if (query.kind === 'rs') return rsTarget(search, query.id);
  if (query.kind === 'region') {
    if (name.kind === 'variant') {
      const { text, description } = name;
      checkAssembly(search, description.names[0], description.assembly);
      const target = await targetAt(search, query.chrom, genomeRange(description));
      return { ...target, variants: [{ text, description }] };
    }
    const region = name as Extract<Name, { kind: 'region' }>;
    checkAssembly(search, region.chrom, region.assembly);
    const target = await targetAt(search, query.chrom, { start: query.start, end: query.end });
    return { ...target, strand: region.strand ?? target.strand, isRegion: true };
  }

  const { gene, transcript, warnings } = await findAccession(
    search,
    query.accession,
    name.kind === 'variant',
  );
  const { chrom, start, end, strand } = gene;
  const target = { chrom, range: { start, end }, strand, genes: [gene], transcript, warnings };
  if (name.kind !== 'variant') return { ...target, variants: [] };
  const numbered = transcript ?? gene.transcripts[0];
  const label = [numbered.id, numbered.tag].filter(Boolean).join(', ');
  if (!transcript) warnings.push(`${name.text} is numbered by ${label}.`);
  const description = { ...name.description, names: [numbered.id] };
  const range = transcriptRange(numbered, description);
  return {
    ...target,
    range,
    variants: [{ text: name.text, gene: gene.symbol, transcript: numbered.id, description }],
  };
}
