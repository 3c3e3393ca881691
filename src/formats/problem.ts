import type { Problem } from './types.ts';

/** Bad input, in words for the user. Readers turn it into a `Problem` before they return. */
export class FormatError extends Error {
  readonly line?: number;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

/** Any other error is a fault of the code, not of the input, and is thrown again. */
export function toProblem(error: unknown, id?: string): Problem {
  if (!(error instanceof FormatError)) throw error;
  const { message, line } = error;
  return { message, ...(line !== undefined && { line }), ...(id && { id }) };
}

/** As in `Line 3 (tRNA-Phe): ...`. */
export function describeProblem({ message, line, id }: Problem): string {
  if (line === undefined) return id ? `${id}: ${message}` : message;
  return `Line ${line}${id ? ` (${id})` : ''}: ${message}`;
}

/** The user's text in quotes, cut to fit a message. */
export function quote(text: string): string {
  const trimmed = text.trim();
  return `"${trimmed.length > 40 ? `${trimmed.slice(0, 40)}…` : trimmed}"`;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}
