import { GenomeReference } from '../../analysis/genomeReference.ts';
import { scoreGenomeVariants, type GenomeVariantsRequest } from '../../analysis/genomeVariants.ts';
import type { ModelLibrary } from '../../analysis/library.ts';
import { openWithIndexes } from '../../analysis/nodeFiles.ts';
import { scoreVariants } from '../../analysis/variants.ts';
import { assemblyOf } from '../../bio/assembly.ts';
import { locusOf } from '../../bio/locus.ts';
import type { PlacedTranscript, SequenceRecord } from '../../bio/record.ts';
import type { VariantResults } from '../../bio/variantEffect.ts';
import { attachAnnotation } from '../../formats/annotation/attach.ts';
import { findGenome, openGenome } from '../../formats/genome/open.ts';
import { describeProblem } from '../../formats/problem.ts';
import { readRecords } from '../../formats/read.ts';
import type { Task } from '../../inference/task.ts';
import { isRegularFile, readAnnotation, readInput } from '../input.ts';
import { progressOf, type Terminal } from '../terminal.ts';

/** A whole genome, or sequences that are read into memory. */
export interface Reference {
  score(
    library: ModelLibrary,
    request: Omit<GenomeVariantsRequest, 'reference'>,
    task: Task<unknown>,
  ): Promise<VariantResults>;
  annotated: boolean;
  assembly?: string;
  chromosomes: string[];
  /** Empty for a genome. */
  records: readonly SequenceRecord[];
}

async function readWhole(
  path: string,
  annotation: readonly PlacedTranscript[],
  terminal: Terminal,
): Promise<Reference> {
  const { bytes, name } = await readInput(path, terminal);
  const reading = readRecords(bytes, name);
  for (const warning of reading.warnings) terminal.warn(warning);
  for (const problem of reading.problems) terminal.error(describeProblem(problem));
  if (reading.records.length === 0) throw new Error('The reference has no sequence.');

  const { records, warnings, clash } = attachAnnotation(reading.records, annotation);
  if (clash) throw new Error(clash);
  // Most of a genome's annotation lies outside a region, so only annotation that all does is of note.
  if (records.every((record, k) => record === reading.records[k]))
    warnings.forEach((each) => terminal.warn(each));
  return {
    score: (library, request, task) => scoreVariants(library, { ...request, records }, task),
    annotated: annotation.length > 0 || records.some(({ transcripts }) => transcripts?.length),
    assembly: assemblyOf(records[0]),
    chromosomes: records.map((record) => locusOf(record).chrom),
    records,
  };
}

export async function openReference(
  path: string,
  annotationPath: string | undefined,
  terminal: Terminal,
): Promise<Reference> {
  const files = (await isRegularFile(path))
    ? (await findGenome(await openWithIndexes(path))).genome
    : undefined;
  const annotation = annotationPath ? await readAnnotation(annotationPath, terminal) : [];
  if (!files) return readWhole(path, annotation, terminal);

  const indexing = progressOf(terminal, `Indexing ${files.sequence.name}`);
  const genome = await openGenome(files, (fraction) => indexing.progress(fraction));
  const reference = new GenomeReference(genome, annotation);
  return {
    score: (library, request, task) =>
      scoreGenomeVariants(library, { ...request, reference }, task),
    annotated: reference.annotated,
    assembly: reference.assembly,
    chromosomes: [...genome.lengths.keys()],
    records: [],
  };
}
