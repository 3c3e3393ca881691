/** Sequences up to this length are folded whole, unless a span is given. */
export const WHOLE_LENGTH = 700;
/**
 * The span of longer folds. Users' heads depend on it, through the reactivity networks. On validation
 * rRNAs a wider one gives the engine more false pairs than true ones.
 */
export const BAND = 200;

/** Long sequences are folded in windows that each keep this many bases. */
export const WINDOW = 5000;
/** The most cells in one of a fold's tables: 320 MB for them all. */
const MOST_CELLS = 10e6;

/** A cut changes the fold near it, so windows overlap by this much to either side. */
export const marginFor = (span: number): number => span + 200;

/**
 * The furthest that partners lie apart, unless the user says. A model's own `band` holds up to one
 * window, since time grows with its square.
 */
export function defaultSpan(length: number, band = BAND): number {
  if (length <= WHOLE_LENGTH) return length;
  return length <= WINDOW ? band : BAND;
}

/** The widest span that memory allows. Up to 3,162 nt, that is the whole length. */
export function largestSpan(length: number): number {
  const cells = (span: number): number => span * Math.min(length, WINDOW + 2 * marginFor(span));
  if (cells(length) <= MOST_CELLS) return length;
  let span = 100;
  while (cells(span + 100) <= MOST_CELLS) span += 100;
  return span;
}
