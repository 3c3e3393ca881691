import {
  baseOfCode,
  baseOfShortName,
  DIGIT_BASES,
  END_LABEL,
  SHORT_NAME,
} from './modifications.ts';

export interface Notation {
  /** The same lines with the notation blanked, so that each base keeps its column. */
  lines: string[];
  /** The marks that were taken out, each once. */
  marks: string[];
  /** The first mark that has no single reading. `line` is an index into the lines. */
  unclear?: { mark: string; line: number; advice: string };
}

const blank = (mark: string, base = ''): string => base.padEnd(mark.length);

const CAP = String.raw`(?:m7)?G(?:\(5['′’]\))?-?ppp(?:\(5['′’]\))?`;
const FIVE_PRIME_LABELS = new RegExp(String.raw`^(\s*)((?:${END_LABEL}|P)\s?-){1,3}`, 'i');
const FIVE_PRIME_PHOSPHATE = new RegExp(String.raw`^(\s*)(?:${CAP}|p{1,3}|PPP|\([Pp]\))-?`);
const THREE_PRIME_LABELS = new RegExp(String.raw`(?:-\s?(?:${END_LABEL}|P)){1,3}$|OH$|>p$`, 'i');
const CODE = /\/([\w'+,-]{2,24})\/|\[([^\s[\]]{1,24})\]|\(([^\s()]{1,24})\)/g;
const SUGAR_RUN = /([rd])\(([ACGTUN p]+)\)(?![\dn₀-₉])/g;
const SHORT_NAMES = new RegExp(SHORT_NAME, 'g');
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const UNKNOWN_CODE = 'Write the plain base in its place, or remove it if it holds none.';
const REPEAT = 'If it counts a repeated base, write the bases out.';
const MARK_OR_CODE =
  'Remove it if it marks a modification, or write it in upper case if it is a base.';
/** In a longer sequence of mixed case, a lower-case ambiguity code is soft masking. */
const LONGEST_OLIGO = 200;

function countOf(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, '').length;
}

/** A sequence's text while its marks are blanked. Its length never changes. */
class Draft {
  text: string;
  readonly marks = new Set<string>();
  unclear?: { mark: string; at: number; advice: string };

  constructor(text: string) {
    this.text = text;
  }

  take(pattern: RegExp, baseOf: (mark: string) => string = () => ''): void {
    this.text = this.text.replace(pattern, (mark) => {
      this.marks.add(mark.replace(/^[\s-]+/, '').replace(/[\s-]$/, ''));
      return blank(mark, baseOf(mark));
    });
  }

  doubt(mark: string, at: number, advice: string): void {
    this.unclear ??= { mark, at, advice };
  }
}

function takeCodes(draft: Draft): void {
  draft.text = draft.text.replace(CODE, (mark: string, ...rest: unknown[]) => {
    const code = mark.slice(1, -1);
    // Bases between brackets or slashes are a repeat, a choice or a strand, and no modification.
    if (/^[ACGTUN/,|]+$/i.test(code)) return mark;
    const base = baseOfCode(code);
    if (base === undefined) draft.doubt(mark, rest[3] as number, UNKNOWN_CODE);
    else draft.marks.add(mark);
    return blank(mark, base);
  });
}

/** Crystallographers put the sugar before a whole run: r(GGAC)d(TT). */
function takeRuns(draft: Draft): void {
  draft.text = draft.text.replace(SUGAR_RUN, (_, sugar: string, bases: string) => {
    draft.marks.add(`${sugar}()`);
    return `  ${bases} `;
  });
}

/** `+` locks the next base, or else joins strands, which are longer than the runs between locks. */
function takeLinkages(draft: Draft): void {
  draft.take(/(?<=[A-Za-z ])\*/g);
  const runs = draft.text.trim().split('+');
  const short = runs.some((run) => countOf(run, /[ACGTU]/gi) < 4);
  if (runs.length > 1 && short) draft.take(/\+(?=[ACGTU])/gi);
}

/** The r, m, d and f of sugars and the s and p of linkages. All but f are codes for bases too. */
function takeLetters(draft: Draft): void {
  const bases = countOf(draft.text, /[ACGTU]/gi);
  const everyBase = /[rmd](?=[acgtu])/gi;
  if (bases >= 6 && countOf(draft.text, everyBase) >= 0.8 * bases) draft.take(everyBase);
  draft.take(/d(?=t ?dt$)|(?<=dt ?)d(?=t$)/gi);

  const { text } = draft;
  const letters = /[rmdf](?= ?[ACGTUINΨ])|(?<=[ACGTUΨ ])[mf]/g;
  const first = text.search(letters);
  const found = countOf(text, letters);
  const certain = /f[ACGTU]|[ACGTU]f/.test(text);
  if (certain || !/[acgtu]/.test(text)) {
    const odd = text.search(/[ywkbhv]/);
    if (found > 0 && odd >= 0 && !certain) draft.doubt(text[first], first, MARK_OR_CODE);
    draft.take(letters);
    if (draft.marks.size > 0 || countOf(text, /s/g) > 1) draft.take(/(?<=[A-Za-z] {0,8})s/g);
    if (bases < 2) return;
    if (countOf(text, /p/g) >= bases / 2) draft.take(/p/g);
    draft.take(/p(?= {0,30}$)/);
    const inner = draft.text.indexOf('p');
    if (inner >= 0) draft.doubt('p', inner, MARK_OR_CODE);
  } else if (found > 0 && found === countOf(text, /[rmdywkbhvs]/g)) {
    if (found > 1 || /(?:^|[A-Z\s])[rmd][ACGTU]|dT$/.test(text)) draft.take(letters);
    else if (bases <= LONGEST_OLIGO) draft.doubt(text[first], first, MARK_OR_CODE);
  }
}

/** Digits that touch bases are ViennaRNA's codes, unless they count the bases before them. */
function takeDigits(draft: Draft, breaks: ReadonlySet<number>): void {
  const { text } = draft;
  const isLetter = (at: number): boolean => /\p{L}/u.test(text[at] ?? '');
  const runs: { digits: string; at: number; inner: boolean; counts: boolean }[] = [];
  let [before, counted] = [0, 0];
  const add = (start: number, end: number): void => {
    const left = isLetter(start - 1) && !breaks.has(start);
    const right = isLetter(end) && !breaks.has(end);
    if (!left && !right) return;
    before += countOf(text.slice(counted, start), /\p{L}/gu);
    counted = start;
    const digits = text.slice(start, end);
    const inner = left && right;
    const numbers = [`${before}`, `${before + 1}`, `${before}${before + 1}`];
    const counts = numbers.includes(digits) && (!inner || before >= 20 || /[^1679]/.test(digits));
    runs.push({ digits, at: start, inner, counts });
  };
  for (const { 0: digits, index } of text.matchAll(/\d+/g)) {
    let start = index;
    for (let end = index + 1; end <= index + digits.length; end++) {
      if (end < index + digits.length && !breaks.has(end)) continue;
      add(start, end);
      start = end;
    }
  }

  // A number on the last base, and no other, may be the length of a tail, as in A30.
  const tail = /^\D*\p{L}(\d{2,3})\s*$/u.exec(text);
  if (tail && runs.length === 1 && !runs[0].counts) draft.doubt(tail[1], runs[0].at, REPEAT);

  const coded = runs.some(({ inner, counts }) => inner && !counts);
  const codes = runs.filter(({ digits, counts }) => coded || (!counts && /^[679]$/.test(digits)));
  if (codes.length === 0) return;
  const symbols = text.split('');
  for (const { digits, at } of codes) {
    if (/[^1679]/.test(digits)) draft.doubt(digits, at, UNKNOWN_CODE);
    else {
      digits.split('').forEach((digit, k) => {
        symbols[at + k] = DIGIT_BASES[digit] ?? digit;
        draft.marks.add(digit);
      });
    }
  }
  draft.text = symbols.join('');
}

/** Reads modification notation as plain bases, one for each nucleotide. A mark may span lines. */
export function readNotation(given: readonly string[]): Notation {
  const ends: number[] = [];
  for (const line of given) ends.push((ends.at(-1) ?? 0) + line.length);
  const draft = new Draft(
    given.join('').replace(/[⁰¹²³⁴-⁹]/g, (digit) => String(SUPERSCRIPTS.indexOf(digit))),
  );
  draft.take(FIVE_PRIME_LABELS);
  draft.take(FIVE_PRIME_PHOSPHATE);
  draft.take(THREE_PRIME_LABELS);
  takeRuns(draft);
  takeCodes(draft);
  draft.take(SHORT_NAMES, baseOfShortName);
  takeLinkages(draft);
  takeLetters(draft);
  if (/\d\p{L}|\p{L}\d/u.test(draft.text)) takeDigits(draft, new Set(ends));

  const { text, marks, unclear } = draft;
  return {
    lines: ends.map((end, k) => text.slice(end - given[k].length, end)),
    marks: [...marks],
    ...(unclear && { unclear: { ...unclear, line: ends.findIndex((end) => end > unclear.at) } }),
  };
}
