import { FormatError } from './problem.ts';

/** The one refusal of two strands, however the file marks them. `mark` says what shows it. */
export function twoStrands(mark: string, line?: number): FormatError {
  return new FormatError(
    `This is more than one strand (${mark}). Give one strand at a time: the models fold single strands.`,
    line,
  );
}
