import { chromosomeKey } from '../../bio/locus.ts';
import {
  isReported,
  isScored,
  type ScoredVariant,
  type VariantOutcome,
  type VariantResults,
} from '../../bio/variantEffect.ts';
import { modelOf, oneWord } from '../export/values.ts';
import type { VcfSource } from './types.ts';
import { FIXED_COLUMNS, INFO, vcfHeader } from './vcfHeader.ts';
import { infoEntries, OWN_FIELDS } from './vcfInfo.ts';

function annotated(columns: string[], alleles: VariantOutcome[], model: string): string[] {
  const line = [...columns, ...FIXED_COLUMNS.slice(columns.length).map(() => '.')];
  const others = line[INFO].split(';').filter(
    (entry) => !['', '.', ...OWN_FIELDS].includes(entry.split('=')[0]),
  );
  return line
    .with(INFO, [...others, ...infoEntries(alleles, model)].join(';'))
    .map((cell) => cell || '.');
}

/** A VCF's own lines with the results added: all of them, unless a least score is asked for. */
export function copiedLines(
  results: VariantResults,
  { lines }: VcfSource,
  minScore?: number,
): string[][] {
  const byLine = new Map<number | undefined, VariantOutcome[]>();
  for (const outcome of results.outcomes) {
    byLine.set(outcome.row.line, [...(byLine.get(outcome.row.line) ?? []), outcome]);
  }
  return [...lines].flatMap(([line, columns]) => {
    const alleles = byLine.get(line) ?? [];
    const kept = minScore === undefined || alleles.some((allele) => isReported(allele, minScore));
    return kept ? [annotated(columns, alleles, modelOf(results))] : [];
  });
}

export interface NewLine {
  columns: string[];
  /** As the reference spells it. */
  chromosome: string;
}

/** A line for each variant that was scored, for `sortedLines`. */
export function newLines(results: VariantResults, minScore?: number): NewLine[] {
  const lineOf = (outcome: ScoredVariant): NewLine => {
    const { chrom, pos, ref, alt } = outcome.variant;
    const id = oneWord(outcome.row.id ?? '.').replaceAll(';', '_');
    const columns = annotated(
      [oneWord(chrom), String(pos), id, ref, alt],
      [outcome],
      modelOf(results),
    );
    return { columns, chromosome: oneWord(outcome.chromosome) };
  };
  return results.outcomes
    .filter(isScored)
    .filter((outcome) => isReported(outcome, minScore))
    .map(lineOf);
}

const NATURAL = new Intl.Collator('en', { numeric: true });

/** By chromosome and position. A chromosome that the input spells in two ways gets the reference's name. */
export function sortedLines(lines: readonly NewLine[]): string[][] {
  const names = new Map<string, string>();
  for (const {
    columns: [typed],
    chromosome,
  } of lines) {
    names.set(chromosome, (names.get(chromosome) ?? typed) === typed ? typed : chromosome);
  }
  const rank = (name: string): string => chromosomeKey(name).replace(/^m$/, 'z');
  const order = [...new Set(names.values())].sort((a, b) => NATURAL.compare(rank(a), rank(b)));
  const ranks = new Map(order.map((name, k) => [name, k]));
  return lines
    .map(({ columns, chromosome }) => columns.with(0, names.get(chromosome) ?? chromosome))
    .sort((a, b) => (ranks.get(a[0]) ?? 0) - (ranks.get(b[0]) ?? 0) || Number(a[1]) - Number(b[1]));
}

export const vcfText = (lines: readonly string[][]): string =>
  lines.map((columns) => `${columns.join('\t')}\n`).join('');

/**
 * With `source`, a copy of that VCF with the fields added, an entry for each ALT allele. Without it,
 * a line for each variant that was scored, in order of position.
 */
export function writeVariantsVcf(results: VariantResults, source?: VcfSource): string {
  const lines = source ? copiedLines(results, source) : sortedLines(newLines(results));
  const scored = results.outcomes.filter(isScored);
  const run = {
    ...results,
    masked: scored.some(({ masked }) => masked),
    assembly: scored.at(0)?.assembly,
  };
  return vcfText([...vcfHeader(run, lines, source?.header), ...lines]);
}
