import { TERMS } from './terms.ts';

export const PARAMETER_NAMES: readonly string[] = [...new Set(TERMS.flat())];

/** The score of every term. */
export type Scores = Float64Array;

export function scoresFrom(parameters: ReadonlyMap<string, number>): Scores {
  return Float64Array.from(TERMS, (names) =>
    names.reduce((sum, name) => sum + (parameters.get(name) ?? 0), 0),
  );
}

/** Reads a CONTRAfold parameter file, one `name value` a line. Throws unless it is complete. */
export function parseParameters(text: string): Map<string, number> {
  const parameters = new Map<string, number>();
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const fields = line.trim().split(/\s+/);
    if (fields[0] === '') return;
    if (fields.length !== 2 || !Number.isFinite(Number(fields[1]))) {
      throw new SyntaxError(`Line ${index + 1} of the folding parameters is not "name value".`);
    }
    parameters.set(fields[0], Number(fields[1]));
  });
  const missing = PARAMETER_NAMES.find((name) => !parameters.has(name));
  if (missing) throw new SyntaxError(`The folding parameters lack ${missing}.`);
  return parameters;
}

export function formatParameters(parameters: ReadonlyMap<string, number>): string {
  return Array.from(parameters, ([name, value]) => `${name} ${value.toFixed(5)}\n`).join('');
}
