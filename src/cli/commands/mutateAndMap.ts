import { messageOf } from '../../analysis/errors.ts';
import { roundedAll } from '../../analysis/methods/numbers.ts';
import { MAX_MAP_LENGTH, mutateAndMap, type MapResult } from '../../analysis/mutateAndMap.ts';
import { endsRun } from '../../analysis/request.ts';
import { mutationTable } from '../../analysis/tables/mutateAndMap.ts';
import { mutantNames } from '../../bio/mutationMap.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { partOf } from '../../bio/region.ts';
import { PROBES } from '../../bio/tracks.ts';
import { toCsv } from '../../formats/csv.ts';
import { modelOf } from '../../formats/export/values.ts';
import { modelsFor } from '../../inference/models/catalogue.ts';
import { oneOf, UsageError } from '../arguments.ts';
import { LINES_FLAGS, readSequences } from '../input.ts';
import { LIBRARY_FLAGS, openLibrary } from '../library.ts';
import { checkRegionFlag, REGION_FLAG, regionsOf } from '../region.ts';
import { progressOf } from '../terminal.ts';
import type { Command } from './types.ts';

const FORMATS = ['jsonl', 'csv'] as const;
const MODELS = modelsFor('reactivity').map(({ id }) => id);

const FLAGS = {
  region: REGION_FLAG,
  model: { value: 'ID', help: `One of ${MODELS.join(', ')} (default: ${MODELS[0]})` },
  ...LIBRARY_FLAGS,
  ...LINES_FLAGS,
  format: { value: 'NAME', help: 'jsonl, or csv for one record and one probe (default: jsonl)' },
  probe: { value: 'NAME', help: `For csv: ${PROBES.join(' or ')} (default: ${PROBES[0]})` },
};

function toJson({ id, sequence }: SequenceRecord, offset: number, result: MapResult): object {
  const { length } = sequence;
  const rowsOf = (values: Float32Array): number[][] =>
    Array.from({ length }, (_, row) =>
      roundedAll(values.subarray(row * length, (row + 1) * length)),
    );
  return {
    ...{ id, length, sequence, model: modelOf(result), warnings: result.warnings },
    mutants: mutantNames(sequence, offset),
    changes: Object.fromEntries(PROBES.map((probe) => [probe, rowsOf(result.changes[probe])])),
  };
}

export const command: Command<keyof typeof FLAGS> = {
  summary: 'Change each base to its complement, and predict how all reactivities move',
  operands: ['FILE'],
  flags: FLAGS,

  async run([path], flags, terminal) {
    checkRegionFlag(flags.region);
    const model = flags.model && oneOf('model', flags.model, MODELS);
    const format = oneOf('format', flags.format ?? 'jsonl', FORMATS);
    const probe = oneOf('probe', flags.probe?.toUpperCase() ?? PROBES[0], PROBES);
    if (flags.probe && format !== 'csv')
      throw new UsageError('--probe is for --format csv. jsonl holds both probes.');
    const library = openLibrary(flags, terminal);
    const records = await readSequences(path, terminal, flags);
    if (format === 'csv' && records.length > 1) {
      throw new UsageError(`--format csv holds one record, and there are ${records.length}.`);
    }
    const regions = flags.region ? regionsOf(flags.region, records, MAX_MAP_LENGTH) : [];

    for (const [index, whole] of records.entries()) {
      try {
        const region = regions.at(index) ?? null;
        if (typeof region === 'string') throw new Error(region);
        const [record, offset] = [partOf(whole, region), region?.start ?? 0];
        const task = progressOf(terminal, `Record ${index + 1} of ${records.length}`);
        const result = await mutateAndMap(library, { record, model }, task);
        result.warnings.unshift(...whole.warnings);
        for (const warning of result.warnings) terminal.warn(`${record.id}: ${warning}`);
        await terminal.write(
          format === 'csv'
            ? toCsv(mutationTable(record.sequence, offset, result, probe))
            : `${JSON.stringify(toJson(record, offset, result))}\n`,
        );
      } catch (error) {
        if (endsRun(error)) throw error;
        terminal.error(`${whole.id}: ${messageOf(error)}`);
      }
    }
  },
};
