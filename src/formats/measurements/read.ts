import { Collector } from '../collector.ts';
import { splitHeader, stemOf } from '../header.ts';
import { openInput, type Source } from '../open.ts';
import { FormatError, toProblem } from '../problem.ts';
import { readSource } from '../read.ts';
import { bracketsIn, parseBrackets } from '../sequences/brackets.ts';
import { tableOf } from '../table/read.ts';
import { contentLines, type Line } from '../text.ts';
import { perBaseLayouts, readPerBase } from './positions.ts';
import { PROFILE_READERS } from './profiles.ts';
import { knownIn, readMeasuredRows } from './rows.ts';
import type { KnownStructure, Measurement, MeasurementReading } from './types.ts';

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

function measurementsIn(source: Source): MeasurementReading {
  const { text, format, fileName } = source;
  const out = new Collector<Measurement>(fileName);
  const readProfiles = PROFILE_READERS[format];
  const lone = format === 'fasta' && loneStructure(text);
  if (lone) {
    out.items.push(lone);
  } else if (readProfiles) {
    readProfiles(text, out);
  } else if (format === 'table' || format === 'json') {
    const table = tableOf(source);
    out.absorb(table);
    (perBaseLayouts(table).length > 0 ? readPerBase : readMeasuredRows)(table, out);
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
): MeasurementReading {
  try {
    const source = openInput(input, fileName);
    const reading = measurementsIn(source);
    if (reading.measurements.length + reading.problems.length === 0 && !reading.annotation) {
      throw new FormatError(
        `${source.fileName} holds no reactivity, structure or exons to compare with.`,
      );
    }
    const stem = stemOf(fileName);
    for (const measurement of reading.measurements) measurement.id ||= stem || 'measurement';
    return { ...reading, warnings: [...source.warnings, ...reading.warnings] };
  } catch (error) {
    return { measurements: [], problems: [toProblem(error)], warnings: [] };
  }
}
