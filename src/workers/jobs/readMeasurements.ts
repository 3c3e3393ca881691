import { assign, ownRecords, type Assignment } from '../../analysis/evaluation/assign.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { checkSize } from '../../formats/limits.ts';
import { readMeasurements } from '../../formats/measurements/read.ts';
import { describeProblem } from '../../formats/problem.ts';
import type { JobHandler } from './types.ts';

export interface MatchedFile extends Assignment {
  problems: string[];
  /** The columns to choose the reactivity from, if the file leaves it in doubt. */
  columns?: string[];
  /** The file on its own sequences, if it has any and fits none of the records. */
  own?: Assignment & { records: SequenceRecord[] };
}

interface Input {
  file: File;
  records: SequenceRecord[];
  selected: number;
  column?: string;
}

export const run: JobHandler<Input, MatchedFile> = async ({ file, records, selected, column }) => {
  checkSize(file.size, file.name);
  const reading = readMeasurements(new Uint8Array(await file.arrayBuffer()), file.name, { column });
  const assignment = assign(records, reading, {
    fallback: records.length > 0 ? selected : undefined,
  });
  const own = assignment.matches.length === 0 ? ownRecords(reading.measurements) : undefined;
  return {
    ...assignment,
    warnings: [...reading.warnings, ...assignment.warnings],
    problems: reading.problems.map(describeProblem),
    columns: reading.columns,
    ...(own?.records.length && { own }),
  };
};
