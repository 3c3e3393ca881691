import type { Line } from './text.ts';

/** Markdown's bold, italics and code, or quotes, around a whole line. */
const WRAPPED = /^(\s*)(\*{1,2}|`|["“])([^"“”`]+?)(\2|”)\s*$/;
/** As in `24 nt`, `(24 bp)` and `24-mer`, whose letters are codes for bases. */
const LENGTH = /\s[([]?\d{1,7}[ -]?(?:nts?|bp|bases|mer)[)\]]?\s*$/i;
/** As in `1. `, `2) ` and `- `. */
const LIST_MARK = /^\s*(?:\d{1,4}[.)]|[-*•])\s+(?=[^\s\d-])/;

export const isListItem = ({ text }: Line): boolean => LIST_MARK.test(text);

export const withoutListMark = (line: Line): Line => ({
  ...line,
  text: line.text.replace(LIST_MARK, (mark) => ' '.repeat(mark.length)),
});

/** A line of bases without what a document puts around it. Each base keeps its column. */
export function withoutMarkup(line: Line): Line {
  if (!/[\d*`"“]/.test(line.text)) return line;
  const end = line.text.slice(-30);
  const text = (line.text.slice(0, -30) + end.replace(LENGTH, '')).replace(
    WRAPPED,
    (_, indent: string, mark: string, inner: string) => indent + ' '.repeat(mark.length) + inner,
  );
  return { ...line, text };
}
