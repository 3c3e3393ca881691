import type { FileHead } from '../../services/files/handlers.ts';

const SIGNS = [
  /^ *RDAT_VERSION\s/m,
  /^\s*<[^]*<transcript\b/,
  /^\W*Nucleotide\W+Sequence\W.*_profile/i,
  // A header with a column of reactivities, as in Ribonanza's table
  /^(?![>#;{])(?=.*\b(?:sequence|seq|position|pos)\b)(?:.*[,;\t])?"?reactivity(?:_?0*1)?"?[,;\t\r\n]/i,
  // JSON Lines with a list, unlike the object that `predict` writes
  /^\s*\{.*"reactivity"\s*:\s*\[/,
];

const VALUE = String.raw`\s+(?:-999|-?\d{1,3})(?:[.,]\d+)?(?:e[-+]?\d+)?|\s+nan?`;
const SHAPE_ROW = new RegExp(String.raw`^\s*-?\d+(?:${VALUE}){1,2}(?:\s+[a-z])?\s*$`, 'i');

/** A `.shape` or `.map` file. Its first column rises, unlike that of a BED file with numbered chromosomes. */
function isShape(text: string): boolean {
  const rows = text
    .split(/[\r\n]+/)
    .filter((line) => !/^\s*(?:[#;]|$)/.test(line))
    .slice(0, 3);
  const follows = (row: string, k: number): boolean =>
    k === 0 || parseInt(row) > parseInt(rows[k - 1]);
  return rows.length === 3 && rows.every((row, k) => SHAPE_ROW.test(row) && follows(row, k));
}

/** Whether a file is measured reactivity, by its start. It loads with the first screen. */
export function holdsReactivity({ text }: FileHead): boolean {
  return SIGNS.some((sign) => sign.test(text)) || isShape(text);
}
