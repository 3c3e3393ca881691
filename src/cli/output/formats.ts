import { EXPORT_FORMATS, type ExportFormat } from '../../analysis/export/formats.ts';
import { MAIN_ANALYSES } from '../../analysis/request.ts';
import type { Analysis } from '../../inference/models/types.ts';
import { listOf, oneOf, UsageError } from '../arguments.ts';

export const FORMAT_NAMES = ['jsonl', ...EXPORT_FORMATS.map(({ id }) => id)];

/** What `--format` asks for. JSON Lines stands apart, since it holds every analysis. */
export interface Formats {
  jsonl: boolean;
  others: ExportFormat[];
}

export function parseFormats({ format, out }: { format?: string; out?: string }): Formats {
  const names = listOf(format?.toLowerCase()).map((name) => oneOf('format', name, FORMAT_NAMES));
  if (names.length > 1 && !out) {
    throw new UsageError('Several formats need --out, with a folder or a .zip file.');
  }
  const others = EXPORT_FORMATS.filter(({ id }) => names.includes(id));
  return { jsonl: others.length === 0 || names.includes('jsonl'), others };
}

const holds = ({ needs }: ExportFormat, analysis: Analysis): boolean =>
  needs.some((need) => need === analysis);

/** The analyses to run if none is named: no more than the formats can hold. */
export function analysesFor({ jsonl, others }: Formats): readonly Analysis[] {
  if (jsonl) return MAIN_ANALYSES;
  return [...new Set(others.flatMap(({ needs }) => needs))];
}

/** Refuses a format that would stay empty. Gives a warning for each analysis that none holds. */
export function checkFormats({ jsonl, others }: Formats, analyses: readonly Analysis[]): string[] {
  for (const format of others) {
    if (analyses.some((analysis) => holds(format, analysis))) continue;
    throw new UsageError(`--format ${format.id} needs --analysis ${format.needs.join(' or ')}.`);
  }
  return analyses
    .filter((analysis) => !jsonl && !others.some((format) => holds(format, analysis)))
    .map((analysis) => `The ${analysis} results have no place in this format. jsonl holds them.`);
}
