// The endpoints that a look-up uses, and the shape of their replies. Ensembl's coordinates are
// 1-based and inclusive.
import * as z from 'zod';
import type { Range } from '../bio/sequence.ts';
import type { EnsemblClient } from './client.ts';

const position = z.int().nonnegative();
const span = z.object({ start: position.min(1), end: position });
const located = span.extend({ seq_region_name: z.string(), strand: z.literal([1, -1]) });
const feature = located.extend({
  id: z.string(),
  version: z.int().nullish(),
  assembly_name: z.string(),
  species: z.string().optional(),
  display_name: z.string().nullish(),
  description: z.string().nullish(),
  biotype: z.string().nullish(),
  canonical_transcript: z.string().nullish(),
});

const transcriptSchema = z.object({
  id: z.string(),
  version: z.int().nullish(),
  is_canonical: z.union([z.int(), z.boolean()]).nullish(),
  Exon: z
    .array(span.refine(({ start, end }) => start <= end, 'an exon ends before it starts'))
    .min(1),
  Translation: span.nullish(),
  MANE: z.array(z.object({ type: z.string(), refseq_match: z.string().nullish() })).nullish(),
});
const geneSchema = feature.extend({ Transcript: z.array(transcriptSchema).min(1) });
const childSchema = z.object({ id: z.string(), Parent: z.string() });
const idsSchema = z.array(z.object({ id: z.string(), type: z.string().optional() }));
const variationSchema = z.object({
  mappings: z.array(located.extend({ assembly_name: z.string(), allele_string: z.string() })),
});
const sequenceSchema = z.object({
  /** As in `chromosome:GRCh38:11:5225464:5227071:1`. */
  id: z.string().optional(),
  seq: z.string().regex(/^[A-Za-z]+$/, 'it is not bases'),
});

export type EnsemblGene = z.infer<typeof geneSchema>;
export type EnsemblTranscript = z.infer<typeof transcriptSchema>;
export type EnsemblMapping = z.infer<typeof variationSchema>['mappings'][number];

const EXPAND = 'expand=1&mane=1';

/** Each method gives undefined, or an empty list, for what Ensembl does not know. */
export class Ensembl {
  readonly #client: EnsemblClient;

  constructor(client: EnsemblClient) {
    this.#client = client;
  }

  async geneBySymbol(species: string, symbol: string): Promise<EnsemblGene | undefined> {
    const found = await this.#client.get(['lookup', 'symbol', species, symbol], '', feature);
    return found && this.gene(found.id);
  }

  /** The gene with this id, or the gene of the transcript with this id. */
  async gene(id: string): Promise<EnsemblGene | undefined> {
    const either = z.union([geneSchema, childSchema], 'it is neither a gene nor a transcript');
    const found = await this.#client.get(['lookup', 'id', id], EXPAND, either);
    if (!found || 'Transcript' in found) return found;
    return this.#client.get(['lookup', 'id', found.Parent], EXPAND, geneSchema);
  }

  /** The ids of the genes, or failing that the transcripts, that an outside name is linked to. */
  async linkedIds(species: string, name: string): Promise<string[]> {
    const all = (await this.#client.get(['xrefs', 'symbol', species, name], '', idsSchema)) ?? [];
    const linked = all.filter(({ id, type }) => !id.startsWith('LRG_') && type !== 'translation');
    const genes = linked.filter(({ type }) => type === 'gene');
    return [...new Set((genes.length > 0 ? genes : linked).map(({ id }) => id))];
  }

  genesIn(
    species: string,
    chrom: string,
    { start, end }: Range,
  ): Promise<(Range & { id: string })[] | undefined> {
    const schema = z.array(
      span.extend({ id: z.string() }).transform((gene) => ({ ...gene, start: gene.start - 1 })),
    );
    const path = ['overlap', 'region', species, `${chrom}:${start + 1}-${end}`];
    return this.#client.get(path, 'feature=gene', schema);
  }

  /** The plus strand. It is shorter than the range where the chromosome ends first. */
  sequence(
    species: string,
    chrom: string,
    { start, end }: Range,
  ): Promise<z.infer<typeof sequenceSchema> | undefined> {
    const path = ['sequence', 'region', species, `${chrom}:${start + 1}..${end}:1`];
    return this.#client.get(path, '', sequenceSchema);
  }

  async mappings(species: string, id: string): Promise<EnsemblMapping[] | undefined> {
    return (await this.#client.get(['variation', species, id], '', variationSchema))?.mappings;
  }
}
