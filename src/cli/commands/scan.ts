import { scanJson, scanRegion } from '../../analysis/scan.ts';
import { scanTable } from '../../analysis/tables/variants.ts';
import { MAX_SCAN_LENGTH } from '../../bio/variantScan.ts';
import { csvLines } from '../../formats/csv.ts';
import { oneOf, UsageError } from '../arguments.ts';
import { ANNOTATION_FLAG, LINES_FLAGS, readSequences } from '../input.ts';
import { openLibrary } from '../library.ts';
import { checkRegionFlag, REGION_FLAG, regionsOf } from '../region.ts';
import { SCORING_FLAGS, scoringOptions, SPLICE_MODELS } from '../scoringFlags.ts';
import { progressOf } from '../terminal.ts';
import type { Command } from './types.ts';

const FORMATS = ['jsonl', 'csv'] as const;

const FLAGS = {
  region: { ...REGION_FLAG, help: `${REGION_FLAG.help} (required)` },
  ...SCORING_FLAGS,
  annotation: ANNOTATION_FLAG,
  ...LINES_FLAGS,
  format: { value: 'NAME', help: `One of ${FORMATS.join(', ')} (default: jsonl)` },
};

export const command: Command<keyof typeof FLAGS> = {
  summary: 'Score what every substitution in a region does to splicing',
  operands: ['FILE'],
  flags: FLAGS,

  async run([path], flags, terminal) {
    if (!flags.region) throw new UsageError('--region FROM-TO is missing.');
    checkRegionFlag(flags.region);
    const model = flags.model && oneOf('model', flags.model, SPLICE_MODELS);
    const format = oneOf('format', flags.format ?? 'jsonl', FORMATS);
    const options = scoringOptions(flags);
    const library = openLibrary(flags, terminal);
    const records = await readSequences(path, terminal, flags);
    const regions = regionsOf(flags.region, records, MAX_SCAN_LENGTH);
    const onGenome = records.some(({ locus }) => locus);

    let first = true;
    for (const [index, record] of records.entries()) {
      const region = regions[index];
      if (typeof region === 'string') {
        terminal.error(`${record.id}: ${region}`);
        continue;
      }
      const task = progressOf(terminal, `Record ${index + 1} of ${records.length}`);
      const scan = await scanRegion(library, { record, region, model, options }, task);
      for (const warning of [...record.warnings, ...scan.warnings])
        terminal.warn(`${record.id}: ${warning}`);
      const lines =
        format === 'csv'
          ? csvLines(scanTable(record, scan, onGenome), first)
          : scanJson(record, scan).map((row) => `${JSON.stringify(row)}\n`);
      for (const line of lines) await terminal.write(line);
      first = false;
    }
  },
};
