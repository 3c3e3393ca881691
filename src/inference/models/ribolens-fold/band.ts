/** Sequences up to this length are folded whole. In longer ones, partners lie within `BAND`. */
export const WHOLE_LENGTH = 700;
export const BAND = 200;
