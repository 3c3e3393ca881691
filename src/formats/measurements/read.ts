import { Collector } from '../collector.ts';
import { splitHeader, stemOf } from '../header.ts';
import { detectFormat } from '../detect.ts';
import { hasSequence, openInput, type Source } from '../open.ts';
import { FormatError, toProblem } from '../problem.ts';
import { readSource } from '../read.ts';
import { bracketsIn, parseBrackets } from '../sequences/brackets.ts';
import { readTable, tableOf } from '../table/read.ts';
import { contentLines, type Line } from '../text.ts';
import { ColumnError } from './columnRoles.ts';
import { perBaseTable } from './layout.ts';
import { readPerBase } from './positions.ts';
import { PROFILE_READERS } from './profiles.ts';
import { holdsReactivity, knownIn, readMeasuredRows } from './rows.ts';
import type {
  KnownStructure,
  Measurement,
  MeasurementOptions,
  MeasurementReading,
} from './types.ts';

/** A file that holds one structure and no sequence, with or without a name. */
function loneStructure(text: string): KnownStructure | undefined {
  const lines: Line[] = [];
  let header = '';
  for (const line of contentLines(text)) {
    if (!header && lines.length === 0 && line.text.startsWith('>')) header = line.text;
    else if (bracketsIn(line.text)) lines.push(line);
    else return undefined;
  }
  if (lines.length === 0) return undefined;
  const structure = lines.map((line) => bracketsIn(line.text)).join('');
  const pairs = parseBrackets(structure, lines[0].number);
  return {
    kind: 'structure',
    id: splitHeader(header.slice(1)).id,
    length: structure.length,
    pairs,
    warnings: [],
  };
}

/** Whether text, or the start of it, is a file of reactivities. */
export function isReactivityFile(text: string, format = detectFormat(text)): boolean {
  if (format in PROFILE_READERS) return true;
  // The output of `predict` opens as the sequences that it is.
  if (format === 'json' && /"models"\s*:/.test(text)) return false;
  return (format === 'table' || format === 'json') && holdsReactivity(readTable(text));
}

/** Of a workbook's sheets, one with reactivities is read before one with only sequences. */
const SHEET_TESTS = [(sheet: string) => isReactivityFile(sheet.slice(0, 200_000)), hasSequence];

function measurementsIn(source: Source, options: MeasurementOptions): MeasurementReading {
  const { text, format, fileName } = source;
  const out = new Collector<Measurement>(fileName);
  const readProfiles = PROFILE_READERS[format];
  const lone = format === 'fasta' && loneStructure(text);
  if (lone) {
    out.items.push(lone);
  } else if (readProfiles) {
    readProfiles(text, out, options);
  } else if (format === 'table' || format === 'json') {
    const table = tableOf(source);
    out.absorb(table);
    const layout = perBaseTable(table);
    if (layout) readPerBase(table, layout, out, options);
    else readMeasuredRows(table, out, options);
  } else {
    const { records, ...rest } = readSource(source);
    return { measurements: records.flatMap(knownIn), ...rest };
  }
  return { measurements: out.items, problems: out.problems, warnings: out.warnings };
}

/**
 * Measured reactivity, known structures and exons, in any format that carries them. Never throws
 * on bad input. What the file leaves unnamed is named after the file.
 */
export function readMeasurements(
  input: Uint8Array | string,
  fileName?: string,
  options: MeasurementOptions = {},
): MeasurementReading {
  try {
    const source = openInput(input, fileName, SHEET_TESTS);
    const reading = measurementsIn(source, options);
    if (
      options.column !== undefined &&
      !['table', 'json', 'shape', 'values', 'track'].includes(source.format)
    ) {
      reading.warnings.push(
        `${source.fileName} has no columns to choose from, and was read whole.`,
      );
    }
    if (reading.measurements.length + reading.problems.length === 0 && !reading.annotation) {
      throw new FormatError(
        `${source.fileName} holds no reactivity, structure or exons to compare with.`,
      );
    }
    const stem = stemOf(fileName);
    for (const measurement of reading.measurements) measurement.id ||= stem || 'measurement';
    return { ...reading, warnings: [...source.warnings, ...reading.warnings] };
  } catch (error) {
    const choice = error instanceof ColumnError && { columns: error.columns };
    return { measurements: [], problems: [toProblem(error)], warnings: [], ...choice };
  }
}
