import { formatCount } from '../bio/format.ts';
import { rangeFromGenome } from '../bio/locus.ts';
import type { SequenceRecord } from '../bio/record.ts';
import type { Range } from '../bio/sequence.ts';
import { VariantError, type VariantRow } from '../bio/variant.ts';
import { describeAlleles } from '../bio/variantNotation.ts';
import { placeVariant } from '../bio/variantPlacement.ts';
import { nameRecords } from '../formats/collector.ts';
import type { Name } from '../formats/names.ts';
import { EnsemblClient, type ClientOptions } from './client.ts';
import { Ensembl } from './ensembl.ts';
import { LookupError } from './errors.ts';
import type { Search } from './genes.ts';
import { formatGenome, otherAssembly, serverFor, type Genome } from './genomes.ts';
import { fetchRecord, FLANK } from './records.ts';
import { findTarget, type Target } from './targets.ts';
import { withTranscript } from './transcripts.ts';

export interface SearchOptions extends ClientOptions {
  /** A server to ask in place of Ensembl's own, such as an archive or a mirror. */
  server?: string;
  /** Of a longer gene, only the stretch around a variant is fetched. */
  maxGeneLength?: number;
  onProgress?: (fraction: number) => void;
}

export interface LookupProblem {
  /** The name as it was typed. */
  name: string;
  message: string;
  /** The assembly on which the name may work. */
  otherAssembly?: Genome['assembly'];
}

export interface Hit {
  record: SequenceRecord;
  /** The same with every transcript, where the name chose one. */
  source: SequenceRecord;
  /** The record without its flanks. */
  range: Range;
  /** The length of the gene, if only a part of it was fetched. */
  geneLength?: number;
}

export interface Found {
  hits: Hit[];
  /** In genome coordinates, and checked against the records. */
  variants: VariantRow[];
  problems: LookupProblem[];
}

export const MAX_NAMES = 200;

interface Group extends Target {
  names: string[];
  /** Whether a name asks for the record itself, and not just for a variant in it. */
  isNamed: boolean;
}

function hull(ranges: readonly Range[]): Range {
  return {
    start: Math.min(...ranges.map(({ start }) => start)),
    end: Math.max(...ranges.map(({ end }) => end)),
  };
}

function keyOf({ chrom, range, strand, genes, transcript, isRegion, variants }: Target): string {
  if (isRegion || genes.length === 0) return [chrom, range.start, range.end, strand].join();
  return (transcript && variants.length === 0 ? transcript : genes[0].transcripts[0]).id;
}

/** A gene and its variants share a record. A transcript that is named alone has its own. */
function addToGroup(groups: Map<string, Group>, name: string, target: Target): void {
  const added = { ...target, names: [name], isNamed: target.variants.length === 0 };
  const group = groups.get(keyOf(target));
  if (!group) return void groups.set(keyOf(target), added);
  group.range = hull([group.range, added.range]);
  group.genes.push(...added.genes.filter(({ id }) => !group.genes.some((gene) => gene.id === id)));
  if (group.transcript?.id !== added.transcript?.id) group.transcript = undefined;
  group.names.push(name);
  group.variants.push(...added.variants);
  group.warnings.push(...added.warnings);
  group.isNamed ||= added.isNamed;
}

/** A variant comes with its whole gene, unless that is too long. */
function extentOf(group: Group, maxGeneLength: number): { range: Range; geneLength?: number } {
  const gene = group.isRegion ? undefined : group.genes.at(0);
  if (!gene) return { range: group.range };
  const whole = hull([gene, group.range]);
  const geneLength = gene.end - gene.start;
  if (group.isNamed || geneLength <= maxGeneLength) return { range: whole };
  const start = Math.max(group.range.start - FLANK, whole.start);
  return { range: { start, end: Math.min(group.range.end + FLANK, whole.end) }, geneLength };
}

/** The row in genome coordinates, which hold whichever transcript is chosen later. */
function checkVariant(row: VariantRow, record: SequenceRecord): VariantRow {
  if (!row.description) return row;
  const { chrom, pos, ref, alt } = placeVariant(row.description, [record]).variant;
  const description = describeAlleles(record.locus?.chrom ?? chrom, pos, ref, alt);
  return { ...row, description: { ...description, assembly: record.locus?.assembly } };
}

/** What costs one name and no other. Any other error is thrown again. */
function problemOf(name: string, error: unknown, genome: Genome, isGenomic = false): LookupProblem {
  const other = otherAssembly(genome);
  if (error instanceof VariantError) {
    const message = `On ${formatGenome(genome)}: ${error.message}`;
    return { name, message, ...(isGenomic && other && { otherAssembly: other }) };
  }
  if (!(error instanceof LookupError) || !['name', 'assembly'].includes(error.kind)) throw error;
  const { message, kind } = error;
  return { name, message, ...(kind === 'assembly' && other && { otherAssembly: other }) };
}

async function fetchGroup(
  search: Search,
  group: Group,
  maxGeneLength: number,
  found: Found,
): Promise<void> {
  const { range, geneLength } = extentOf(group, maxGeneLength);
  const source = await fetchRecord(search, group, range);
  const before = found.variants.length;
  for (const row of group.variants) {
    try {
      found.variants.push(checkVariant(row, source));
    } catch (error) {
      const isGenomic = row.description?.numbering === 'g';
      found.problems.push(problemOf(row.text, error, search.genome, isGenomic));
    }
  }
  if (!group.isNamed && found.variants.length === before) return;

  const chosen = source.transcripts?.slice(1).find(({ id }) => id === group.transcript?.id);
  const { locus } = source;
  const inside = { ...range, end: Math.min(range.end, locus.end) };
  found.hits.push({
    record: chosen ? withTranscript(source, chosen) : source,
    source,
    range: rangeFromGenome(locus, inside),
    geneLength,
  });
}

/**
 * Fetches the records that names mean. A name that cannot be found is a problem, and the rest go on.
 * Rejects with a `LookupError` if the service fails, or with the signal's reason.
 */
export async function lookUpNames(
  names: readonly Name[],
  genome: Genome,
  options: SearchOptions = {},
): Promise<Found> {
  if (names.length > MAX_NAMES) {
    throw new LookupError(
      'name',
      `Up to ${MAX_NAMES} names can be looked up at once, and this list has ${formatCount(names.length)}. For more variants, open a genome file.`,
    );
  }
  const { server = serverFor(genome), maxGeneLength = Infinity, onProgress } = options;
  const search = { ensembl: new Ensembl(new EnsemblClient(server, options)), genome };
  const found: Found = { hits: [], variants: [], problems: [] };

  const groups = new Map<string, Group>();
  for (const [index, name] of names.entries()) {
    try {
      addToGroup(groups, name.text, await findTarget(search, name));
    } catch (error) {
      found.problems.push(problemOf(name.text, error, genome));
    }
    onProgress?.((index + 1) / names.length / 2);
  }
  for (const [index, group] of [...groups.values()].entries()) {
    await fetchGroup(search, group, maxGeneLength, found).catch((error: unknown) => {
      found.problems.push(...group.names.map((name) => problemOf(name, error, genome)));
    });
    onProgress?.((1 + (index + 1) / groups.size) / 2);
  }
  options.signal?.throwIfAborted();

  const records = nameRecords(found.hits.map(({ record }) => record));
  const hits = found.hits.map((hit, k) => ({
    ...hit,
    record: records[k],
    source: { ...hit.source, id: records[k].id },
  }));
  // A lone variant follows the transcript that its record shows. In a list, each keeps its own.
  const variants = found.variants.map((row) =>
    names.length > 1 ? row : { ...row, transcript: undefined },
  );
  return { ...found, hits, variants };
}
