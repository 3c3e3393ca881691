import type { MainAnalysis } from '../request.ts';
import type { ModelIdentity } from '../types.ts';
import type { Summary } from './evaluators.ts';

/** One line of JSON with six decimals, and null for what is undefined. */
export function toJson(value: object): string {
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'number' ? Number(part.toFixed(6)) : part,
  );
}

/** What `ribolens evaluate` writes, and the page saves. */
export function toReport(
  analysis: MainAnalysis,
  models: readonly ModelIdentity[],
  { scores, rows, ...breakdown }: Summary,
  errors: readonly string[] = [],
): string {
  return toJson({
    analysis,
    model: models.map(({ id, version }) => `${id}@${version}`).join(','),
    measurements: rows.length,
    ...scores,
    ...breakdown,
    errors,
    records: rows.map((row) => ({
      id: row.id,
      ...row.facts,
      ...row.scores,
      warnings: row.warnings,
    })),
  });
}
