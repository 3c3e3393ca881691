import {
  isScored,
  type Change,
  type VariantOutcome,
  type VariantResults,
} from '../../bio/variantEffect.ts';
import { oneWord } from '../export/values.ts';
import type { VcfSource } from './types.ts';

const FIXED_COLUMNS = ['#CHROM', 'POS', 'ID', 'REF', 'ALT', 'QUAL', 'FILTER', 'INFO'];
const INFO = FIXED_COLUMNS.indexOf('INFO');

/** Keeps the user's text from being taken for the field's own punctuation. */
const infoText = (text: string): string => oneWord(text).replace(/[,;=|:%]/g, '_');

function changeText(change: Change | null): string {
  return `${change?.offset ?? 0}:${(change?.delta ?? 0).toFixed(2).replace('-0.00', '0.00')}`;
}

/** `gene|offset:gain|offset:loss|Warnings:`, as Pangolin writes it. */
function infoEntry(outcome: VariantOutcome): string {
  if (!isScored(outcome)) return '.';
  const { gene, variant, effect, warnings } = outcome;
  const notes = infoText(warnings.join(' ').replace(/[,:]/g, ''));
  const changes = [effect.gain, effect.loss].map(changeText);
  return [infoText(gene ?? variant.chrom), ...changes, `Warnings:${notes}`].join('|');
}

function annotated(columns: string[], outcomes: VariantOutcome[]): string[] {
  const line = [...columns, ...FIXED_COLUMNS.slice(columns.length).map(() => '.')];
  const others = line[INFO].split(';').filter((entry) => !/^(?:\.?$|Pangolin=)/.test(entry));
  if (outcomes.some(isScored)) others.push(`Pangolin=${outcomes.map(infoEntry).join(',')}`);
  return line.with(INFO, others.join(';')).map((cell) => cell || '.');
}

function copiedLines(outcomes: VariantOutcome[], { lines }: VcfSource): string[][] {
  const byLine = new Map<number | undefined, VariantOutcome[]>();
  for (const outcome of outcomes) {
    byLine.set(outcome.row.line, [...(byLine.get(outcome.row.line) ?? []), outcome]);
  }
  return [...lines].map(([line, columns]) => annotated(columns, byLine.get(line) ?? []));
}

function newLines(outcomes: VariantOutcome[]): string[][] {
  return outcomes.filter(isScored).map((outcome) => {
    const { chrom, pos, ref, alt } = outcome.variant;
    const id = oneWord(outcome.row.id ?? '.').replaceAll(';', '_');
    return annotated([oneWord(chrom), String(pos), id, ref, alt], [outcome]);
  });
}

/**
 * With `source`, a copy of that VCF with the field added, an entry for each ALT allele. Without it,
 * a line for each variant that was scored.
 */
export function writeVariantsVcf(results: VariantResults, source?: VcfSource): string {
  const { model, distance, outcomes } = results;
  const lines = source ? copiedLines(outcomes, source) : newLines(outcomes);
  const header = source?.header ?? [];
  const meta = header.filter((line) =>
    /^##(?!fileformat=|INFO=<ID=Pangolin,|ribolens=)/.test(line),
  );
  const contigs = meta.some((line) => line.startsWith('##contig='))
    ? []
    : [...new Set(lines.map(([chrom]) => `##contig=<ID=${chrom}>`))];
  const samples =
    header
      .find((line) => !line.startsWith('##'))
      ?.split('\t')
      .slice(INFO + 1) ?? [];
  const masked = outcomes.some((outcome) => isScored(outcome) && outcome.masked);
  return [
    header.find((line) => line.startsWith('##fileformat=')) ?? '##fileformat=VCFv4.2',
    ...meta,
    ...contigs,
    `##ribolens=model:${model.id}@${model.version} distance:${distance} mask:${masked}`,
    `##INFO=<ID=Pangolin,Number=.,Type=String,Description="Largest gain and loss in splice score, by the model ${model.id}. Format: gene|offset:gain|offset:loss|Warnings:">`,
    [...FIXED_COLUMNS, ...samples].join('\t'),
    ...lines.map((columns) => columns.join('\t')),
    '',
  ].join('\n');
}
