import { slicePadded, type Range, type Strand } from '../../bio/sequence.ts';
import { onStrand, type WindowModel } from '../../inference/models/fixedWindow.ts';
import { mutagenise, type Mutagenesis } from '../../inference/mutagenesis.ts';
import { slide, windowAt, type Scan } from '../../inference/sliding.ts';
import type { Task } from '../../inference/task.ts';
import { badSetting } from '../errors.ts';
import { nucleotides } from '../limits.ts';
import { roundedAll } from './numbers.ts';
import type { MethodContext } from './types.ts';

export interface WindowOptions {
  strand?: Strand;
  /** Also slide the window along both strands. */
  scan?: boolean;
  /** The distance between a scan's windows. By default it grows with the sequence. */
  step?: number;
  /** Also score every substitution in the window, or in the part of it that a range covers. */
  mutagenesis?: boolean | Range;
}

/** What every analysis of one fixed window tells. Positions follow the sequence as given. */
export interface WindowResult {
  strand: Strand;
  /** The transcription start, or the window's centre. */
  position: number;
  /** The bases that were read. */
  window: Range;
  /** How many N stood in for missing bases, as seen from the strand that was read. */
  padding: { upstream: number; downstream: number };
  /** The names of the tracks of `scan` and `mutagenesis`. */
  outputs: string[];
  scan?: Scan;
  mutagenesis?: Mutagenesis;
}

type WindowContext = Omit<MethodContext<'mpra'>, 'info' | 'options' | 'task'> & {
  info: { name: string };
  options: WindowOptions;
};

interface Plan<Value> {
  strand: Strand;
  position: number;
  /** The names of the model's outputs, or of those of `tracks`. */
  outputs: string[];
  /** What scans and mutagenesis follow, if not each of the model's outputs. */
  tracks?: WindowModel;
  /** By default a scan takes the finest step, down to `finest`, that needs at most `windows`. */
  scan: { finest: number; windows: number };
  valueOf: (values: Float32Array, result: WindowResult) => Value;
}

const MOST_WINDOWS = 200_000;

/** The base that lies `offset` bases into a strand. */
export const along = (strand: Strand, offset: number, length: number): number =>
  strand === '+' ? offset : length - 1 - offset;

export const positionName = (position: number): string => (position + 1).toLocaleString('en-GB');

export function checkPosition(setting: string, title: string, at: number, length: number): number {
  if (Number.isInteger(at) && at >= 0 && at < length) return at;
  throw badSetting(
    setting,
    `${title} is at ${positionName(at)}, but the sequence runs from 1 to ${positionName(length - 1)}.`,
  );
}

/** Where a centred window goes: where the user put it, or on the middle of the sequence. */
export function centred({
  bases: { length },
  options: { strand = '+', centre },
  model,
  info,
  warn,
}: WindowContext & { options: { centre?: number } }): { strand: Strand; position: number } {
  if (centre !== undefined) {
    return { strand, position: checkPosition('centre', "The window's centre", centre, length) };
  }
  if (length > model.width) {
    warn(
      `${info.name} reads ${nucleotides(model.width)} at a time, so its result is for the middle ` +
        'of this sequence. A scan covers the rest.',
    );
  }
  return { strand, position: along(strand, Math.floor(length / 2), length) };
}

function stepOf({ bases, model, options }: WindowContext, usual: Plan<unknown>['scan']): number {
  const span = Math.max(bases.length - model.width, 1);
  const { step = usual.finest * Math.ceil(span / usual.windows / usual.finest) } = options;
  const least = Math.ceil(span / MOST_WINDOWS);
  if (Number.isInteger(step) && step >= least) return step;
  throw badSetting('step', `A scan of this sequence needs a whole step of ${least} nt or more.`);
}

function regionOf({ options: { mutagenesis } }: WindowContext, window: Range): Range | undefined {
  if (typeof mutagenesis !== 'object') return mutagenesis ? window : undefined;
  const start = Math.max(mutagenesis.start, window.start);
  const end = Math.min(mutagenesis.end, window.end);
  if (Number.isInteger(start) && Number.isInteger(end) && start < end) return { start, end };
  throw badSetting(
    'mutagenesis',
    'The region to mutate must overlap the window, which runs from ' +
      `${positionName(window.start)} to ${positionName(window.end - 1)}.`,
  );
}

function paddingNote(
  { info, model }: WindowContext,
  { padding }: WindowResult,
): string | undefined {
  const sides = Object.entries(padding).filter(([, count]) => count > 0);
  if (sides.length === 0) return undefined;
  const amounts = sides.map(([side, count]) => `${nucleotides(count)} ${side}`).join(' and ');
  return (
    `${info.name} reads ${nucleotides(model.width)}, so its window was padded with N: ${amounts}. ` +
    'The result may differ from that with the real flanks.'
  );
}

/** Scores one window, and then scans and mutates if that was asked for. */
export async function analyseWindow<Value>(
  context: WindowContext & { task: Task<Value> },
  { strand, position, outputs, tracks = context.model, scan: usual, valueOf }: Plan<Value>,
): Promise<Value> {
  const { bases, options, task, warn } = context;
  const model = onStrand(context.model, strand);
  const read = windowAt(model, position);
  const window = { start: Math.max(read.start, 0), end: Math.min(read.end, bases.length) };
  const overhangs = [window.start - read.start, read.end - window.end];
  const [upstream, downstream] = strand === '+' ? overhangs : overhangs.reverse();
  const padding = { upstream, downstream };
  const result: WindowResult = { strand, position, window, padding, outputs };

  const step = options.scan ? stepOf(context, usual) : undefined;
  const region = regionOf(context, window);
  const note = paddingNote(context, result);
  if (note) warn(note);
  const values = await model.predict([slicePadded(bases, read)]);

  const scanWindows = step ? (2 * Math.max(bases.length - model.width, 0)) / step : 0;
  const scanFraction = region ? scanWindows / (scanWindows + 3 * (region.end - region.start)) : 1;
  const part = <Key extends 'scan' | 'mutagenesis'>(
    key: Key,
    from: number,
    to: number,
  ): Task<WindowResult[Key]> => ({
    progress: (fraction, partial) =>
      task.progress(
        from + fraction * (to - from),
        partial && (() => valueOf(values, { ...result, [key]: partial() })),
      ),
  });

  if (step && bases.length < model.width) {
    warn(`There is no scan, since the sequence is shorter than ${nucleotides(model.width)}.`);
  } else if (step) {
    result.scan = await slide(tracks, bases, step, part('scan', 0, scanFraction));
  }
  if (region) {
    const stage = part('mutagenesis', scanFraction, 1);
    result.mutagenesis = await mutagenise(
      onStrand(tracks, strand),
      bases,
      { position, region },
      stage,
    );
  }
  return valueOf(values, result);
}

/** The fields that `predict` writes for every such analysis. */
export function windowJson(result: WindowResult): object {
  const { strand, window, padding, outputs, scan, mutagenesis } = result;
  const fromOne = ({ start, end }: Range): number[] => [start + 1, end];
  const named = <T>(tracks: Float32Array[], write: (track: Float32Array) => T): object =>
    Object.fromEntries(tracks.map((track, index) => [outputs[index], write(track)]));
  const byPosition = (deltas: Float32Array): number[][] =>
    Array.from({ length: deltas.length / 4 }, (_, i) =>
      roundedAll(deltas.subarray(4 * i, 4 * i + 4)),
    );
  const strandJson = ({ positions, tracks }: Scan['strands'][Strand]): object => ({
    positions: Array.from(positions, (position) => position + 1),
    tracks: named(tracks, roundedAll),
  });
  return {
    strand,
    window: fromOne(window),
    padding,
    scan: scan && {
      step: scan.step,
      '+': strandJson(scan.strands['+']),
      '-': strandJson(scan.strands['-']),
    },
    mutagenesis: mutagenesis && {
      region: fromOne(mutagenesis.range),
      deltas: named(mutagenesis.deltas, byPosition),
    },
  };
}
