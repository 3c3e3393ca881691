import type { Transcript } from '../../bio/record.ts';
import type { Strand } from '../../bio/sequence.ts';
import { badSetting } from '../errors.ts';
import {
  along,
  analyseWindow,
  checkPosition,
  positionName,
  windowJson,
  type WindowOptions,
  type WindowResult,
} from './fixedWindow.ts';
import { rounded } from './numbers.ts';
import type { Method, MethodContext } from './types.ts';

export interface ExpressionOptions extends WindowOptions {
  /** The transcription start. By default it comes from the record's annotation. */
  tss?: number;
  /** The id or gene name of the annotated transcript whose start is wanted. */
  transcript?: string;
  /** The network's standardised half-life features. Zeros, the default, are an average gene. */
  halfLife?: readonly number[];
}

export interface Expression extends WindowResult {
  /** The mRNA level, on a log scale. */
  value: number;
  /** Where `position`, the transcription start, came from. */
  tssFrom: 'setting' | 'annotation' | 'default';
  transcript?: string;
  halfLife: number[];
}

type Start = Pick<Expression, 'strand' | 'position' | 'tssFrom' | 'transcript'>;

function startOf({ id, strand, exons }: Transcript): Start {
  const position = strand === '+' ? exons[0].start : exons[exons.length - 1].end - 1;
  return { strand, position, tssFrom: 'annotation', transcript: id };
}

function annotatedStart({ record, options, warn }: MethodContext<'expression'>): Start | undefined {
  const { transcript: name, strand } = options;
  const all = record.transcripts ?? [];
  const starts = all
    .filter((each) => each.exons.length > 0 && each.strand === (strand ?? each.strand))
    .filter(({ id, gene }) => name === undefined || name === id || name === gene)
    .map(startOf)
    .filter(
      ({ position }) => name !== undefined || (position >= 0 && position < record.sequence.length),
    );
  const start = starts.at(0);
  if (!start && name !== undefined) {
    const known = all.map((each) => `${each.id} (${each.strand})`).join(', ') || 'none';
    const where = strand ? ` on the ${strand} strand` : '';
    throw badSetting(
      'transcript',
      `There is no transcript "${name}"${where}. Annotated: ${known}.`,
    );
  }
  if (start && starts.some(({ position }) => position !== start.position)) {
    warn(
      `The annotated transcripts start at different places. That of ${start.transcript}, at ` +
        `${positionName(start.position)}, was used.`,
    );
  }
  return start;
}

/** Splits the sequence as the transcription start splits the model's window. */
function defaultStart({ bases, model, warn }: MethodContext<'expression'>, strand: Strand): Start {
  const { length } = bases;
  const position = along(strand, Math.floor((length * model.anchor) / model.width), length);
  if (length !== model.width) {
    warn(
      `No transcription start was set or annotated, so it was taken to be at ` +
        `${positionName(position)}, two thirds along the ${strand} strand. Set the true one.`,
    );
  }
  return { strand, position, tssFrom: 'default' };
}

function transcriptionStart(context: MethodContext<'expression'>): Start {
  const { tss, transcript, strand = '+' } = context.options;
  if (tss !== undefined && transcript !== undefined) {
    throw badSetting('tss', 'Set a transcription start or a transcript, not both.');
  }
  const start: Start =
    tss === undefined
      ? (annotatedStart(context) ?? defaultStart(context, strand))
      : { strand, position: tss, tssFrom: 'setting' };
  checkPosition('tss', 'The transcription start', start.position, context.bases.length);
  return start;
}

function halfLifeOf({ model, info, options }: MethodContext<'expression'>): number[] {
  const count = model.halfLifeFeatures;
  const { halfLife = Array<number>(count).fill(0) } = options;
  if (halfLife.length === count && halfLife.every(Number.isFinite)) return [...halfLife];
  throw badSetting('halfLife', `${info.name} takes ${count} numbers as half-life features.`);
}

export const expression: Method<'expression'> = {
  title: 'Expression prediction',
  run(context) {
    const halfLife = halfLifeOf(context);
    const start = transcriptionStart(context);
    return analyseWindow(
      { ...context, model: context.model.withHalfLife(halfLife) },
      {
        ...start,
        outputs: ['expression'],
        scan: { finest: 50, windows: 250 },
        valueOf: ([value], result): Expression => ({ ...result, ...start, value, halfLife }),
      },
    );
  },
  toJson: (result) => ({
    value: rounded(result.value),
    tss: result.position + 1,
    tssFrom: result.tssFrom,
    transcript: result.transcript,
    halfLife: result.halfLife,
    ...windowJson(result),
  }),
};
