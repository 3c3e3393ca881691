import type { ExonUsage } from '../../bio/exonUsage.ts';
import { TISSUES } from '../../bio/tracks.ts';
import type { CsvTable } from '../../formats/csv.ts';

/**
 * Positions are 1-based and inclusive, in the record. A predicted exon has no transcript. `source`
 * adds the columns that tell the rows of several records apart.
 */
export function exonTable(
  exons: readonly ExonUsage[],
  source?: { id: string; model: string },
): CsvTable {
  const usages = TISSUES.map((tissue) => `${tissue}_usage`);
  return {
    header: [
      'transcript',
      'exon',
      'start',
      'end',
      ...usages,
      'spread',
      ...(source ? ['id', 'model'] : []),
    ],
    rows: exons.map(({ transcript = '', number, start, end, usage, spread }) => [
      transcript,
      number,
      start + 1,
      end,
      ...TISSUES.map((tissue) => usage[tissue]),
      spread,
      ...(source ? [source.id, source.model] : []),
    ]),
  };
}
