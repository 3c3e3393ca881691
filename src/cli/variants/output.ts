import { variantTable } from '../../analysis/tables/variants.ts';
import { isReported, type VariantResults } from '../../bio/variantEffect.ts';
import { csvLines } from '../../formats/csv.ts';
import type { VcfSource } from '../../formats/variants/types.ts';
import { vcfHeader, type VcfRun } from '../../formats/variants/vcfHeader.ts';
import { variantJson } from '../../formats/variants/writeJson.ts';
import {
  copiedLines,
  newLines,
  sortedLines,
  vcfText,
  type NewLine,
} from '../../formats/variants/writeVcf.ts';

export const FORMATS = ['jsonl', 'csv', 'vcf'] as const;

export interface OutputSettings extends Pick<VcfRun, 'masked' | 'assembly' | 'chromosomes'> {
  minScore?: number;
  /** False for output that continues another's. */
  header: boolean;
}

/** Turns each batch into text at once, apart from a new VCF, which is sorted at the end. */
export interface Output {
  add(results: VariantResults, source?: VcfSource): string;
  finish(): string;
}

function vcfOutput({
  minScore,
  chromosomes,
  header: withHeader,
  ...settings
}: OutputSettings): Output {
  const waiting: NewLine[] = [];
  let unwritten: VcfRun | undefined;
  let started = !withHeader;
  return {
    add(results, source) {
      const run = { ...settings, model: results.model, distance: results.distance };
      if (!source) {
        unwritten = run;
        waiting.push(...newLines(results, minScore));
        return '';
      }
      const header = started
        ? []
        : vcfHeader({ ...run, chromosomes }, copiedLines(results, source), source.header);
      started = true;
      return vcfText([...header, ...copiedLines(results, source, minScore)]);
    },
    finish() {
      const lines = sortedLines(waiting);
      return unwritten ? vcfText([...vcfHeader(unwritten, lines), ...lines]) : '';
    },
  };
}

export function openOutput(format: (typeof FORMATS)[number], settings: OutputSettings): Output {
  if (format === 'vcf') return vcfOutput(settings);
  let first = settings.header;
  return {
    add(results) {
      const outcomes = results.outcomes.filter((outcome) => isReported(outcome, settings.minScore));
      const lines =
        format === 'csv'
          ? [...csvLines(variantTable({ ...results, outcomes }), first)]
          : outcomes.map((outcome) => `${JSON.stringify(variantJson(outcome, results))}\n`);
      first = false;
      return lines.join('');
    },
    finish: () => '',
  };
}
