import { assign, ownRecords, type Assignment } from '../../analysis/evaluation/assign.ts';
import { evaluate } from '../../analysis/evaluation/evaluate.ts';
import { EVALUATORS, summarise } from '../../analysis/evaluation/evaluators.ts';
import { toReport } from '../../analysis/evaluation/json.ts';
import type { Sample } from '../../analysis/evaluation/types.ts';
import { MAIN_ANALYSES, type MainAnalysis } from '../../analysis/request.ts';
import type { SequenceRecord } from '../../bio/record.ts';
import { NORMALISATION_NAMES } from '../../formats/measurements/normalisations.ts';
import { readMeasurements } from '../../formats/measurements/read.ts';
import type { MeasurementReading } from '../../formats/measurements/types.ts';
import { probeIn } from '../../formats/measurements/values.ts';
import { count, describeProblem } from '../../formats/problem.ts';
import { oneOf, UsageError } from '../arguments.ts';
import { SPAN_FLAG, spanFrom } from '../foldFlags.ts';
import { COLUMN_FLAG, describeProblems, readInput, readSequences } from '../input.ts';
import { LIBRARY_FLAGS, openLibrary, type LibraryFlag } from '../library.ts';
import { planModels } from '../plan.ts';
import { progressOf, type Terminal } from '../terminal.ts';
import type { Command, Flags } from './types.ts';

type Name =
  | 'analysis'
  | 'model'
  | LibraryFlag
  | 'reference'
  | 'offset'
  | 'column'
  | 'probe'
  | 'normalise'
  | 'span';

const NEEDS: Record<MainAnalysis, string> = {
  reactivity: 'measured reactivity',
  structure: 'known structure',
  splice: 'exon annotation',
};
const MOST_WARNINGS = 20;

function planOf(flags: Flags<Name>): { analysis: MainAnalysis; model: string } {
  const models = flags.analysis || flags.model ? planModels(flags) : [];
  if (models.length !== 1) {
    throw new UsageError(`--analysis must name one of: ${MAIN_ANALYSES.join(', ')}`);
  }
  const analysis = oneOf('analysis', models[0].analysis, MAIN_ANALYSES);
  const misplaced = (['column', 'probe', 'normalise'] as const).find((flag) => flags[flag]);
  if (misplaced && analysis !== 'reactivity') {
    throw new UsageError(`--${misplaced} is for reactivity only.`);
  }
  if (flags.span && analysis !== 'structure') throw new UsageError('--span is for structure only.');
  return { analysis, model: models[0].id };
}

function offsetOf({ offset, reference }: Flags<Name>): number | undefined {
  if (offset === undefined) return undefined;
  if (!reference) throw new UsageError('--offset places a measurement on a --reference.');
  if (/^[-+]?\d{1,9}$/.test(offset)) return Number(offset);
  throw new UsageError(`--offset takes a whole number, not "${offset}".`);
}

/** What the file holds that can score this analysis. */
async function readSuitable(
  path: string,
  analysis: MainAnalysis,
  column: string | undefined,
  terminal: Terminal,
): Promise<MeasurementReading> {
  const { bytes, name } = await readInput(path, terminal);
  const reading = readMeasurements(bytes, name, { column });
  for (const warning of reading.warnings) terminal.warn(warning);
  for (const problem of describeProblems(reading)) terminal.error(problem);
  const measurements = reading.measurements.filter(
    ({ kind }) => kind === EVALUATORS[analysis].kind,
  );
  const annotation = analysis === 'splice' ? reading.annotation : undefined;
  const held = reading.annotation ? 'exons' : reading.measurements.at(0)?.kind;
  const other = MAIN_ANALYSES.find((each) => EVALUATORS[each].kind === held);
  if (other && measurements.length === 0 && !annotation) {
    terminal.error(
      `${name ?? 'The input'} holds no ${NEEDS[analysis]}. It suits --analysis ${other}.`,
    );
  }
  return { ...reading, measurements, annotation };
}

async function match(
  reading: MeasurementReading,
  { reference, offset }: { reference?: string; offset?: number },
  terminal: Terminal,
): Promise<Assignment & { records: SequenceRecord[] }> {
  if (reference) {
    const records = await readSequences(reference, terminal);
    const fallback = records.length === 1 ? 0 : undefined;
    return { records, ...assign(records, reading, { fallback, offset }) };
  }
  const own = ownRecords(reading.measurements);
  if (reading.annotation) own.mismatches.push('The annotation has no sequence of its own.');
  return { ...own, mismatches: own.mismatches.map((why) => `${why} Give it with --reference.`) };
}

/** Each warning once, since a batch may repeat one thousands of times. */
function warnOf(rows: readonly Sample[], terminal: Terminal): void {
  const seen = new Map<string, { id: string; others: number }>();
  for (const { id, warnings } of rows) {
    for (const warning of warnings) {
      const first = seen.get(warning);
      if (first) first.others++;
      else seen.set(warning, { id, others: 0 });
    }
  }
  for (const [warning, { id, others }] of [...seen].slice(0, MOST_WARNINGS))
    terminal.warn(`${id}${others > 0 ? ` and ${count(others, 'other')}` : ''}: ${warning}`);
  if (seen.size > MOST_WARNINGS) terminal.warn('The other warnings are in the output, by record.');
}

export const command: Command<Name> = {
  summary: 'Score a model against measured reactivity, known structures or exons',
  operands: ['FILE'],
  flags: {
    analysis: { value: 'A', help: `One of ${MAIN_ANALYSES.join(', ')}` },
    model: { value: 'ID', help: "Replaces the analysis's default model" },
    ...LIBRARY_FLAGS,
    reference: { value: 'FASTA', help: 'The sequences to predict (default: those in FILE)' },
    offset: {
      value: 'N',
      help: 'Bases of the reference before the first in FILE (default: found by sequence, or 0)',
    },
    column: COLUMN_FLAG,
    probe: { value: 'NAME', help: 'The reagent, such as DMS, 2A3 or 1M7 (default: from FILE)' },
    normalise: { value: 'NAME', help: `One of ${NORMALISATION_NAMES.join(', ')} (default: auto)` },
    span: SPAN_FLAG,
  },

  async run([path], flags, terminal) {
    const { analysis, model } = planOf(flags);
    const normalisation = oneOf('normalise', flags.normalise ?? 'auto', NORMALISATION_NAMES);
    const offset = offsetOf(flags);
    const span = spanFrom(flags.span);
    const probe = flags.probe && (probeIn(flags.probe) ?? flags.probe);
    if (path === '-' && flags.reference === '-') {
      throw new UsageError('FILE and --reference cannot both be standard input.');
    }
    const library = openLibrary(flags, terminal);

    const reading = await readSuitable(path, analysis, flags.column, terminal);
    const { records, matches, mismatches, warnings } = await match(
      reading,
      { reference: flags.reference, offset },
      terminal,
    );
    for (const warning of warnings) terminal.warn(warning);
    for (const mismatch of mismatches) terminal.error(mismatch);

    const cases = matches.map(({ record, measurement }) => ({
      record: records[record],
      measurement: { ...measurement, ...(probe && { probe }) },
      offset,
    }));

    const request = { analysis, model, cases, normalisation, span };
    const { models, samples, failures } = await evaluate(
      library,
      request,
      progressOf(terminal, 'Predicting'),
    );
    for (const failure of failures) terminal.error(failure);
    if (samples.length === 0) return;

    const summary = summarise(analysis, samples);
    warnOf(summary.rows, terminal);
    const errors = [...reading.problems.map(describeProblem), ...mismatches, ...failures];
    await terminal.write(`${toReport(analysis, models, summary, errors)}\n`);
  },
};
