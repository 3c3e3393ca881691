import { assemblyOf, assemblyOfChromosome, isGenomic } from './assembly.ts';
import { formatLocus, fromGenome, locusOf, sameChromosome, toGenome } from './locus.ts';
import type { Locus, SequenceRecord } from './record.ts';
import type { Strand } from './sequence.ts';
import {
  byGene,
  defaultTranscript,
  firstCodon,
  hasId,
  idsOf,
  sameAccession,
  withoutVersion,
} from './transcript.ts';
import {
  shorten,
  VariantError,
  type PlacedVariant,
  type Point,
  type VariantDescription,
} from './variant.ts';
import {
  findTranscripts,
  indexOfPoint,
  listTranscripts,
  type FoundTranscript,
} from './variantTranscript.ts';

/** How a description's positions and alleles map onto a record. */
export interface Frame extends Pick<PlacedVariant, 'record' | 'transcript' | 'warnings'> {
  /** The strand of the record that the alleles are written on. */
  strand: Strand;
  indexOf(point: Point): number;
  /** What to check when REF is wrong. */
  advice: string;
}

export const LEGACY_NAME =
  'This looks like a legacy name, whose numbering differs from HGVS. Give its c. or g. name, ' +
  'or for a position in the sequence write 123del or 123_124insA.';
const ONE_POSITION = 'An insertion with one position was put after it. HGVS names both neighbours.';

const recordFrame = (record: number): Frame => ({
  record,
  strand: '+',
  indexOf: ({ position }) => position - 1,
  advice: 'Check the strand, and that positions count from 1 along this sequence.',
});

function genomeFrame(record: number, locus: Locus): Frame {
  return {
    record,
    strand: locus.strand,
    indexOf: ({ position }) => fromGenome(locus, position - 1),
    advice: 'Check that the variant and the reference are of one genome build (GRCh37 or GRCh38).',
  };
}

export function listRecords(records: readonly SequenceRecord[]): string {
  const names = records.slice(0, 3).map(({ id, locus }) => (locus ? formatLocus(locus) : id));
  return names.join(', ') + (records.length > 3 ? ` and ${records.length - 3} more` : '');
}

const statedAssembly = ({ assembly, names }: VariantDescription): string | undefined =>
  assemblyOfChromosome(names.at(0) ?? '') ?? assembly;

/** Says so if a genome position and a record are of different builds. */
function buildClash(description: VariantDescription, record: SequenceRecord): string | undefined {
  const [stated, actual] = [statedAssembly(description), assemblyOf(record)];
  if (!stated || !actual || stated === actual) return undefined;
  return `The variant is on ${stated}, but the reference is ${actual}. Positions differ between builds.`;
}

/** What is uncertain about a position that is not counted along a transcript. */
export function sequenceWarnings(
  description: VariantDescription,
  record: SequenceRecord,
): string[] {
  const { legacy, numbering, edit, ref, first, names } = description;
  const coding = record.transcripts?.some(({ cds }) => cds);
  const byChromosome =
    isGenomic(record) && sameChromosome(locusOf(record).chrom, names.at(0) ?? '');
  const alongRecord = !numbering && !byChromosome && first.position <= record.sequence.length;
  if (legacy && !byChromosome && (coding || (edit === 'insert' && isGenomic(record)))) {
    throw new VariantError(LEGACY_NAME);
  }
  if (legacy && edit === 'insert') return [ONE_POSITION];
  if (alongRecord && coding) {
    return ['A position without c. or g. counts along the sequence, and not from the start codon.'];
  }
  const stated = statedAssembly(description);
  return stated && !assemblyOf(record) && !/[ACGT]/.test(ref ?? '')
    ? [`The variant is on ${stated} and states no REF to check, and the reference names no build.`]
    : [];
}

export function sequenceFrame(
  description: VariantDescription,
  records: readonly SequenceRecord[],
): Frame {
  const { position } = description.first;
  const name = description.names.at(0);
  const alone = name === undefined && records.length === 1;
  if (alone && !description.numbering && position <= records[0].sequence.length) {
    return recordFrame(0);
  }

  const onChromosome = records.flatMap((record, index) => {
    const locus = locusOf(record);
    const named = name === undefined ? alone || record.locus : sameChromosome(locus.chrom, name);
    return named
      ? [{ index, locus, room: Math.min(position - locus.start, locus.end + 1 - position) }]
      : [];
  });
  const clash = onChromosome.map(({ index }) => buildClash(description, records[index]));
  if (clash[0] && clash.every(Boolean)) throw new VariantError(clash[0]);
  const covering = onChromosome
    .filter((_, k) => !clash[k])
    .filter(({ room }) => room > 0)
    .sort((a, b) => b.room - a.room);
  if (
    name === undefined &&
    !alone &&
    new Set(covering.map(({ locus }) => locus.chrom)).size !== 1
  ) {
    throw new VariantError(
      `The reference has ${records.length} sequences: name one, as in ${records[0].id}:123A>G.`,
    );
  }
  if (covering.length > 0) {
    const { index, locus } = covering[0];
    return records[index].locus ? genomeFrame(index, locus) : recordFrame(index);
  }
  if (onChromosome.length > 0) {
    const near = onChromosome.map(({ index }) => records[index]);
    const extent = near[0].locus
      ? 'Check the genome build.'
      : `It has ${near[0].sequence.length} nt.`;
    throw new VariantError(
      `Position ${position.toLocaleString('en')} is outside ${listRecords(near)}. ${extent}`,
    );
  }

  const wanted = name ?? '';
  const byId = records.findIndex(({ id }) => sameAccession(id, wanted));
  if (byId >= 0) return recordFrame(byId);
  if (description.legacy) throw new VariantError(LEGACY_NAME);
  const hint = records.some(({ locus }) => locus)
    ? ''
    : ' For genome coordinates, give it a FASTA header such as chr17:41176312-41370000.';
  throw new VariantError(
    `The reference has no sequence ${shorten(wanted)}. It has ${listRecords(records)}.${hint}`,
  );
}

/** The note of release 0.1.0, whose links hold transcripts cut to the sequence. */
const CUT_TRANSCRIPTS = /^The sequence holds only a part of /;

export function transcriptFrame(
  { names, first, last, edit }: VariantDescription,
  numbering: 'c' | 'n',
  records: readonly SequenceRecord[],
): Frame {
  const found = findTranscripts(records, names, numbering);
  const frameOf = ({ record, transcript }: FoundTranscript): Frame => ({
    record,
    transcript,
    strand: transcript.strand,
    indexOf: (point: Point) => indexOfPoint(transcript, numbering, point),
    advice: `Check that it is numbered by ${transcript.id}, with alleles on the gene's strand.`,
  });
  const indicesOf = (each: FoundTranscript): number[] => {
    try {
      return [first, last ?? first].map((point) => indexOfPoint(each.transcript, numbering, point));
    } catch (error) {
      if (error instanceof VariantError) return [];
      throw error;
    }
  };
  const placeOf = (each: FoundTranscript): string => {
    const locus = locusOf(records[each.record]);
    return indicesOf(each)
      .map((index) => `${locus.chrom}:${toGenome(locus, index)}`)
      .join();
  };
  const defaults = [...new Set(found.map(({ record }) => record))].flatMap((record) =>
    byGene(found.filter((each) => each.record === record).map((each) => each.transcript)).map(
      (gene) => ({ record, transcript: defaultTranscript(gene) }),
    ),
  );
  if (new Set(defaults.map(placeOf)).size > 1) {
    throw new VariantError(
      `The transcripts ${listTranscripts(defaults)} number this position differently: name one, ` +
        `as in ${defaults[0].transcript.id}:${numbering}.${first.position}.`,
    );
  }
  // Several regions of one chromosome may each have the transcript.
  const chosen =
    defaults.find((each) =>
      indicesOf(each).every((index) => index >= 0 && index < records[each.record].sequence.length),
    ) ?? defaults[0];
  if (records[chosen.record].warnings.some((warning) => CUT_TRANSCRIPTS.test(warning))) {
    throw new VariantError(
      'This record was saved with its transcripts cut short, so they cannot be numbered. ' +
        'Open the sequence and its annotation again.',
    );
  }
  const { id, tag = numbering === 'c' ? 'longest coding' : 'default' } = chosen.transcript;
  const warnings = edit === 'insert' && !last ? [ONE_POSITION] : [];
  if (new Set(found.map(placeOf)).size > 1) {
    warnings.push(`Numbered by ${id}, the ${tag} transcript. Others number it differently.`);
  }
  const codon = firstCodon(chosen.transcript, records[chosen.record].sequence);
  if (numbering === 'c' && !/ATG|N/.test(codon)) {
    warnings.push(
      `The coding sequence of ${id} starts with ${codon} here. If the annotation was cut to a ` +
        'region or is of another build, c. positions are wrong.',
    );
  }
  const versioned = names.find((name) => /\.\d+$/.test(name) && hasId(chosen.transcript, name));
  if (
    versioned &&
    idsOf(chosen.transcript).some((each) => each.toLowerCase() === withoutVersion(versioned))
  ) {
    warnings.push(
      `The annotation gives no version of ${id}, so that of ${versioned} was not checked.`,
    );
  }
  return { ...frameOf(chosen), warnings };
}
