// A genome and its annotation, cut into the records that variants are scored against.

import { assemblyIn, assemblyOfChromosome } from '../bio/assembly.ts';
import type { Genome } from '../bio/genome.ts';
import { chromosomeKey } from '../bio/locus.ts';
import type { Locus, PlacedTranscript, SequenceRecord } from '../bio/record.ts';
import type { Range } from '../bio/sequence.ts';
import { boundsOf, idsOf, isTranscriptId, withoutVersion } from '../bio/transcript.ts';
import { shorten, VariantError, type VariantDescription } from '../bio/variant.ts';
import { LEGACY_NAME } from '../bio/variantFrame.ts';
import { assemblyOfTranscript, describeBuildClash, project } from '../formats/annotation/attach.ts';
import { indexTranscripts } from '../formats/annotation/search.ts';
import { FormatError, quote } from '../formats/problem.ts';

export interface Region extends Range {
  /** As the genome spells it. */
  chrom: string;
}

/** Longer than any gene, so transcripts further apart than this are of different genes. */
const LONGEST_GENE = 5_000_000;

const keyOf = (name: string): string =>
  /^(?:ENS|[NX][MR]_)/i.test(name) ? withoutVersion(name) : name.toLowerCase();

/** A patch, an alternative haplotype or the copy on Y of a gene on X. */
const isCopy = (chrom: string): boolean =>
  /_(?:alt|fix|hap\d)|^N[TW]_|PATCH|^(?:CHR_)?HSCHR/i.test(chrom) || chromosomeKey(chrom) === 'y';

export class GenomeReference {
  readonly genome: Genome;
  readonly assembly?: string;
  readonly annotated: boolean;
  readonly #chromosomes: Map<string, string>;
  readonly #foundAt: (locus: Locus) => PlacedTranscript[];
  readonly #annotation: readonly PlacedTranscript[];
  #named?: Map<string, PlacedTranscript[]>;

  /** Throws a `FormatError` if the annotation is not this genome's. */
  constructor(genome: Genome, annotation: readonly PlacedTranscript[] = []) {
    this.genome = genome;
    this.#chromosomes = new Map(
      [...genome.lengths.keys()].map((name) => [chromosomeKey(name), name]),
    );
    this.#annotation = annotation.filter(({ chrom }) => this.#chromosome(chrom));
    this.#foundAt = indexTranscripts(this.#annotation);
    this.annotated = annotation.length > 0;
    if (this.annotated && this.#annotation.length === 0) {
      throw new FormatError(
        `The annotation is on none of the sequences of ${genome.name}: it has ${quote(annotation[0].chrom)}, and they are named like ${this.#example}.`,
      );
    }
    const own =
      [...genome.lengths]
        .map(([name, length]) => assemblyOfChromosome(name, length))
        .find(Boolean) ?? assemblyIn(genome.name);
    const theirs = this.annotated ? assemblyOfTranscript(this.#annotation[0]) : undefined;
    if (own && theirs && own !== theirs) throw new FormatError(describeBuildClash(theirs, own));
    this.assembly = own ?? theirs;
  }

  get #example(): string {
    return quote(this.genome.lengths.keys().next().value ?? '');
  }

  #chromosome(name: string): string | undefined {
    return this.genome.lengths.has(name) ? name : this.#chromosomes.get(chromosomeKey(name));
  }

  #transcriptsNamed(name: string): PlacedTranscript[] | undefined {
    if (!this.#named) {
      this.#named = new Map();
      for (const transcript of this.#annotation) {
        const names = [...idsOf(transcript), transcript.gene, transcript.geneId];
        for (const key of new Set(
          names.flatMap((each) => (each ? [keyOf(each), withoutVersion(each)] : [])),
        )) {
          const known = this.#named.get(key);
          if (known) known.push(transcript);
          else this.#named.set(key, [transcript]);
        }
      }
    }
    return this.#named.get(keyOf(name));
  }

  #locateGene({ names, numbering, first, last = first }: VariantDescription): Region {
    if (!this.annotated)
      throw new VariantError(`${numbering}. positions need an annotation, such as a GTF file.`);
    if (names.length === 0) {
      throw new VariantError(
        `On a genome, name the transcript or the gene, as in NM_007294.4:${numbering}.${first.position}.`,
      );
    }
    const ordered = [...names.filter(isTranscriptId), ...names];
    const all = ordered.map((name) => this.#transcriptsNamed(name)).find(Boolean);
    if (!all)
      throw new VariantError(`The annotation has no transcript or gene ${shorten(ordered[0])}.`);
    const primary = all.filter(({ chrom }) => !isCopy(chrom));
    const found = primary.length > 0 ? primary : all.filter(({ chrom }) => chrom === all[0].chrom);
    const bounds = found.map(boundsOf);
    const [start, end] = [
      Math.min(...bounds.map((each) => each.start)),
      Math.max(...bounds.map((each) => each.end)),
    ];
    if (found.some(({ chrom }) => chrom !== found[0].chrom) || end - start > LONGEST_GENE) {
      throw new VariantError(
        `${shorten(ordered[0])} lies in several places on this genome. Give the genome position.`,
      );
    }
    // Positions such as c.-5000 lie beyond the transcript.
    const beyond = Math.min(
      Math.max(Math.abs(first.position), Math.abs(last.position)),
      LONGEST_GENE,
    );
    return {
      chrom: this.#chromosome(found[0].chrom) ?? '',
      start: start - beyond,
      end: end + beyond,
    };
  }

  /** Where a variant is, or for c. and n. its gene. Throws a `VariantError`. */
  locate(description: VariantDescription): Region {
    const { names, numbering, first, legacy } = description;
    if (numbering === 'c' || numbering === 'n') return this.#locateGene(description);
    const { lengths, name: fileName } = this.genome;
    const name =
      names.at(0) ?? (lengths.size === 1 && !legacy ? lengths.keys().next().value : undefined);
    const chrom = name && this.#chromosome(name);
    if (!chrom) {
      if (legacy) throw new VariantError(LEGACY_NAME);
      throw new VariantError(
        name
          ? `${fileName} has no sequence ${shorten(name)}. They are named like ${this.#example}.`
          : 'On a genome, name the chromosome, as in chr17-41276135-T-C.',
      );
    }
    const length = lengths.get(chrom) ?? 0;
    if (first.position < 1 || first.position > length) {
      throw new VariantError(
        `Position ${first.position.toLocaleString('en')} is outside ${chrom}, which has ${length.toLocaleString('en')} nt. Check the genome build.`,
      );
    }
    return { chrom, start: first.position - 1, end: first.position };
  }

  transcriptsAt(region: Region): PlacedTranscript[] {
    return this.#foundAt({ ...region, strand: '+' });
  }

  /** A region as a record, widened to hold all of its genes, whose codons an outcome reads. */
  async recordAt(region: Region, flank: number): Promise<SequenceRecord> {
    const { chrom } = region;
    const wanted = { chrom, start: region.start - flank, end: region.end + flank };
    const transcripts = this.transcriptsAt(wanted);
    const ranges = [wanted, ...transcripts.map(boundsOf)];
    const start = Math.max(
      ranges.reduce((least, each) => Math.min(least, each.start), Infinity),
      0,
    );
    const sequence = await this.genome.read(chrom, {
      start,
      end: ranges.reduce((most, each) => Math.max(most, each.end), 0),
    });
    const { assembly } = this;
    const locus: Locus = {
      chrom,
      start,
      end: start + sequence.length,
      strand: '+',
      ...(assembly && { assembly }),
    };
    const record = { id: `${chrom}:${start + 1}-${locus.end}`, sequence, warnings: [], locus };
    if (!this.annotated) return record;
    return { ...record, transcripts: transcripts.map((each) => project(each, locus, record)) };
  }
}
