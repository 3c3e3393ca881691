import type { Options } from '../analysis/types.ts';
import type { Range } from '../bio/sequence.ts';
import type { Analysis } from '../inference/models/types.ts';
import { UsageError } from './arguments.ts';
import type { Flag, Flags } from './commands/types.ts';

const WINDOWED: readonly Analysis[] = ['expression', 'mpra', 'accessibility'];

/** The settings of the analyses that read a fixed window. */
export const WINDOW_FLAGS = {
  tss: { value: 'N', help: 'The transcription start (default: from annotation)' },
  transcript: { value: 'ID', help: 'The annotated transcript or gene whose start to use' },
  'half-life': { value: 'A,..,F', help: 'Six standardised half-life features (default: zeros)' },
  centre: { value: 'N', help: 'Where to centre the window (default: the middle)' },
  scan: { value: 'STEP|auto', help: 'Also slide the window along both strands' },
  mutagenesis: { value: 'FROM-TO|all', help: 'Also score every substitution in the window' },
} satisfies Record<string, Flag>;

export type WindowFlag = keyof typeof WINDOW_FLAGS;

const READ_BY: Record<WindowFlag, readonly Analysis[]> = {
  tss: ['expression'],
  transcript: ['expression'],
  'half-life': ['expression'],
  centre: ['mpra', 'accessibility'],
  scan: WINDOWED,
  mutagenesis: WINDOWED,
};

function count(flag: string, value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new UsageError(`--${flag} takes a whole number from 1 up, not "${value}".`);
}

function region(value: string): Range | true {
  if (value === 'all') return true;
  const [from, to] = /^([1-9]\d*)-(\d+)$/.exec(value)?.slice(1).map(Number) ?? [];
  if (from <= to) return { start: from - 1, end: to };
  throw new UsageError(`--mutagenesis takes "all" or positions such as 20-60, not "${value}".`);
}

function features(value: string): number[] {
  const numbers = value.split(',').map((item) => (item.trim() ? Number(item) : NaN));
  if (numbers.length === 6 && numbers.every(Number.isFinite)) return numbers;
  throw new UsageError(`--half-life takes six numbers with commas between, not "${value}".`);
}

/** Refuses a flag that none of the analyses would read. */
export function windowOptions(
  flags: Flags<WindowFlag>,
  analyses: readonly Analysis[],
): Options['expression'] & Options['mpra'] {
  for (const [flag, readers] of Object.entries(READ_BY)) {
    if (!(flag in flags) || readers.some((analysis) => analyses.includes(analysis))) continue;
    throw new UsageError(`--${flag} is for --analysis ${readers.join(' or ')}.`);
  }
  const { tss, transcript, 'half-life': halfLife, centre, scan, mutagenesis } = flags;
  if (tss && transcript) throw new UsageError('Give --tss or --transcript, not both.');
  return {
    transcript,
    ...(tss && { tss: count('tss', tss) - 1 }),
    ...(halfLife && { halfLife: features(halfLife) }),
    ...(centre && { centre: count('centre', centre) - 1 }),
    ...(scan && { scan: true, step: scan === 'auto' ? undefined : count('scan', scan) }),
    ...(mutagenesis && { mutagenesis: region(mutagenesis) }),
  };
}
