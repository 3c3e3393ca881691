import type { SequenceRecord } from '../../bio/record.ts';
import { makeRecord, type Collector } from '../collector.ts';
import { splitHeader } from '../header.ts';
import { count, quote } from '../problem.ts';
import { linesOf, type Line } from '../text.ts';

const isComment = ({ text }: Line): boolean => /^\s*(?:[;#]|\/\/)/.test(text);

/** Wrapped lines are equally long, bar the last; a list of sequences seldom is. */
function isRagged(lines: readonly Line[]): boolean {
  const widths = lines.map(({ text }) => text.replace(/[\s\d]/g, '').length);
  return widths.some((width, k) =>
    k < lines.length - 1 ? width !== widths[0] : width > widths[0],
  );
}

function addBare(lines: Line[], out: Collector<SequenceRecord>): void {
  out.add(undefined, () => {
    const record = makeRecord({}, lines);
    if (isRagged(lines)) {
      record.warnings.push(
        `${count(lines.length, 'line')} of unequal length were joined into one sequence. If they are several, put a ">name" line above each.`,
      );
    }
    return record;
  });
}

/** What stands above the first header is a sequence with no name, or a title. */
function addPreamble(lines: Line[], out: Collector<SequenceRecord>): void {
  if (lines.some(({ text }) => /^[\s\d]*[ACGTUN][ACGTUN\s]{9,}$/i.test(text.slice(0, 200)))) {
    addBare(lines, out);
  } else if (lines.length > 0) {
    out.warnings.push(`Left out the text above the first record: ${quote(lines[0].text)}.`);
  }
}

/** FASTA, aligned or not, and bare sequence. */
export function readFasta(text: string, out: Collector<SequenceRecord>): void {
  let header: Line | undefined;
  let body: Line[] = [];
  const finish = (last: boolean): void => {
    if (!header) return last ? addBare(body, out) : addPreamble(body, out);
    const draft = { ...splitHeader(header.text.trim().slice(1)), line: header.number };
    out.add(draft.id, () => makeRecord(draft, body));
  };
  for (const line of linesOf(text)) {
    if (line.text.trimStart().startsWith('>')) {
      finish(false);
      [header, body] = [line, []];
    } else if (!isComment(line)) {
      body.push(line);
    }
  }
  finish(true);
}
