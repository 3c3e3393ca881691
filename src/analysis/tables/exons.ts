import type { ExonUsage } from '../../bio/exonUsage.ts';
import { TISSUES } from '../../bio/tracks.ts';
import type { CsvTable } from '../../formats/csv.ts';

/** Positions are 1-based and inclusive, in the record. A predicted exon has no transcript. */
export function exonTable(exons: readonly ExonUsage[]): CsvTable {
  return {
    header: ['transcript', 'exon', 'start', 'end', ...TISSUES.map((t) => `${t}_usage`), 'spread'],
    rows: exons.map(({ transcript = '', number, start, end, usage, spread }) => [
      transcript,
      number,
      start + 1,
      end,
      ...TISSUES.map((tissue) => usage[tissue]),
      spread,
    ]),
  };
}
