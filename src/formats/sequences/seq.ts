import type { SequenceRecord } from '../../bio/record.ts';
import { looksLikeSequence } from '../clean.ts';
import { makeRecord, type Collector } from '../collector.ts';
import { splitHeader } from '../header.ts';
import { FormatError, quote } from '../problem.ts';
import { blocksOf, linesOf, type Line } from '../text.ts';

const isComment = ({ text }: Line): boolean => /^\s*[;#]/.test(text);
/** IntelliGenetics, whose format this is, ends a circular sequence with 2. */
const END_MARK = /[12]\s*$/;

/** A short line between the comments and the bases is a title, even if the end mark is missing. */
function isTitled(head: string): boolean {
  const [, title = '', bases = ''] = /^\s*(?:;.*\n)+([^;\n]*)\n([^;\n]*)/.exec(head) ?? [];
  return /^[A-Z]{2,6}$/i.test(title.trim()) && looksLikeSequence(bases.replace(END_MARK, ''), 15);
}

/** Comments after ";", then a title, then bases that end in 1. */
export function isSeq(head: string): boolean {
  if (!/^ *;/m.test(head) || /^ *>/m.test(head)) return false;
  const lines = head
    .trimEnd()
    .split('\n')
    .filter((line) => line.trim())
    .slice(-3);
  const last = lines[lines.length - 1];
  if (lines.length > 1 && isTitled(head)) return true;
  // A number apart from the bases is a position, unless it is the mark alone.
  if (!END_MARK.test(last) || /;|\s\d{2,}$/.test(last)) return false;
  return lines.some(
    (line) => !line.includes(';') && looksLikeSequence(line.replace(END_MARK, ''), 4),
  );
}

/** RNAstructure's `.seq`. The line after the comments is the title, whatever its letters. */
export function readSeq(text: string, out: Collector<SequenceRecord>): void {
  const starts = (line: Line, block: readonly Line[]): boolean =>
    isComment(line) && !isComment(block[block.length - 1]);
  const hasEndMarks = END_MARK.test(text.trimEnd().slice(-1));
  for (const block of blocksOf(linesOf(text), starts)) {
    const lines = block.filter((line) => !isComment(line));
    if (lines.length === 0) continue;
    if (!isComment(block[0]) && !END_MARK.test(lines[lines.length - 1].text)) {
      out.skip(lines[0]);
      continue;
    }
    const [first] = lines;
    const afterBlank = first.number > (block.findLast(isComment)?.number ?? 0) + 1;
    const untitled = lines.length === 1 || looksLikeSequence(first.text, afterBlank ? 8 : 30);
    const title = splitHeader(untitled ? '' : first.text);
    out.add(title.id, () => {
      const bases = lines.slice(untitled ? 0 : 1);
      const last = bases[bases.length - 1];
      const ended = END_MARK.test(last.text);
      if (!ended && hasEndMarks) {
        throw new FormatError(
          'The sequence does not end in "1". It may be cut short.',
          last.number,
        );
      }
      bases[bases.length - 1] = { ...last, text: last.text.replace(END_MARK, '') };
      const record = makeRecord({ ...title, line: first.number, mayReverse: true }, bases);
      if (!ended) record.warnings.push('There is no end mark ("1"), so it may be cut short.');
      if (untitled) {
        record.warnings.push(
          `There is no title, so the bases run from line ${first.number} to the end mark.`,
        );
      } else if (looksLikeSequence(first.text)) {
        record.warnings.push(`Took ${quote(first.text)} at line ${first.number} as its name.`);
      }
      return record;
    });
  }
}
