import type { FileHead } from '../input/fileClaims.ts';

const SIGNS = [
  /^\s*RDAT_VERSION\s/m,
  /<transcript\b[^]*<sequence>/,
  // ShapeMapper's profile, Ribonanza's table, and any other header with a column of reactivities
  /^\W*Nucleotide\W+Sequence\W.*_profile/i,
  /^(?![>#;{])(?=.*\b(?:sequence|seq|position|pos)\b)(?:.*[,;\t])?"?reactivity(?:_?0*1)?"?(?:[,;\t]|\r?\n)/i,
  // JSON Lines with a list, unlike the object that `predict` writes
  /^\s*\{.*"reactivity"\s*:\s*\[/,
  // Three rows of a .shape or .map file
  /^\s*(?:[#;].*\s+)*(?:\d+[ \t]+(?:-?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?|nan?)(?:[ \t]+\S+){0,2}[ \t]*[\r\n]+\s*){3}/i,
];

/** Whether a file is measured reactivity, by its start. It loads with the first screen. */
export function holdsReactivity({ text }: FileHead): boolean {
  return SIGNS.some((sign) => sign.test(text));
}
