import type { Locus, SequenceRecord } from '../../bio/record.ts';
import { readFeatures } from '../annotation/features.ts';
import { makeRecord, type Collector } from '../collector.ts';
import { FormatError } from '../problem.ts';
import { blocksOf, linesOf, type Line } from '../text.ts';

/** What GenBank and EMBL have in common. */
interface Entry {
  id?: string;
  description: string;
  /** The first line, which gives the length in `bp`, or in `aa` for a protein. */
  title: string;
  /** What follows `REGION:` when the entry is a slice of a longer one. */
  region?: string;
  features: Line[];
  bases?: Line[];
}

const isEnd = ({ text }: Line): boolean => text.trim() === '//';
const words = (text = ''): string[] => text.trim().split(/[\s;]+/);

/** The rows hold position numbers by design, so removing them needs no note. */
const unnumbered = (lines: readonly Line[]): Line[] =>
  lines.map((line) => ({ ...line, text: line.text.replace(/\d/g, ' ') }));

function genBankEntry(lines: readonly Line[]): Entry {
  const at = (keyword: string): number =>
    lines.findIndex(({ text }) => text.trimStart().split(/\s/, 1)[0] === keyword);
  const field = (keyword: string): string => {
    const start = at(keyword);
    if (start < 0) return '';
    const end = lines.findIndex(({ text }, k) => k > start && !/^\s{10}/.test(text));
    const parts = lines.slice(start, end < 0 ? undefined : end).map(({ text }) => text.trim());
    return parts.join(' ').slice(keyword.length).trim();
  };
  const [features, origin] = [at('FEATURES'), at('ORIGIN')];
  const [title, accession] = [field('LOCUS'), field('ACCESSION')];
  return {
    id: [field('VERSION'), accession, title]
      .map((text) => words(text)[0])
      .find((id) => id && !/^(?:\.|unknown)$/.test(id)),
    description: field('DEFINITION').replace(/\.$/, ''),
    title,
    region: /REGION: (\S+)/.exec(accession)?.[1],
    features: features < 0 ? [] : lines.slice(features + 1, origin < 0 ? undefined : origin),
    bases: origin < 0 ? undefined : lines.slice(origin + 1),
  };
}

function emblEntry(lines: readonly Line[]): Entry {
  const coded = (code: string): Line[] =>
    lines
      .filter(({ text }) => text.trimStart().startsWith(`${code} `))
      .map((line) => ({ ...line, text: line.text.trimStart().slice(2) }));
  const field = (code: string): string =>
    coded(code)
      .map(({ text }) => text.trim())
      .join(' ');
  const title = field('ID');
  const version = /; SV (\d+);/.exec(title)?.[1];
  const start = lines.findIndex(({ text }) => /^\s*SQ(?:\s|$)/.test(text));
  return {
    id: field('SV') || words(title)[0] + (version ? `.${version}` : ''),
    description: field('DE'),
    title,
    features: coded('FT'),
    bases: start < 0 ? undefined : lines.slice(start + 1),
  };
}

function locusOf({ id, region = '' }: Entry, length: number): Locus | undefined {
  const match = /^(complement\()?(\d+)\.\.(\d+)/.exec(region);
  if (!id || !match) return undefined;
  const [start, end] = [Number(match[2]) - 1, Number(match[3])];
  return end - start === length
    ? { chrom: id, start, end, strand: match[1] ? '-' : '+' }
    : undefined;
}

function recordOf(entry: Entry, line: number, ended: boolean): SequenceRecord {
  const [, stated, unit = ''] = /\s(\d{1,12}) (bp|aa)\b/i.exec(entry.title) ?? [];
  if (unit.toLowerCase() === 'aa') {
    throw new FormatError(
      'This entry is a protein. Use the RNA or DNA entry that encodes it.',
      line,
    );
  }
  if (!entry.bases) {
    throw new FormatError(
      'This entry holds no sequence. Download it with its sequence: at NCBI, as "GenBank (full)".',
      line,
    );
  }
  const record = makeRecord(
    { id: entry.id, description: entry.description, line },
    unnumbered(entry.bases),
  );
  const { length } = record.sequence;
  if (stated && Number(stated) !== length) {
    const mismatch = `The entry gives its length as ${stated} but has ${length} bases.`;
    if (!ended) throw new FormatError(`${mismatch} It is cut short.`, line);
    record.warnings.push(mismatch);
  }
  const { transcripts, warnings } = readFeatures(entry.features, length);
  const locus = locusOf(entry, length);
  record.warnings.push(...warnings);
  const spliced = /\sbp\s+(?:ss-)?mRNA\s|; mRNA;/i.test(entry.title);
  return {
    ...record,
    ...(locus && { locus }),
    ...(spliced && { spliced }),
    ...(transcripts.length > 0 && { transcripts }),
  };
}

function readEntries(
  text: string,
  opening: RegExp,
  parse: (lines: readonly Line[]) => Entry,
  out: Collector<SequenceRecord>,
): void {
  const starts = (line: Line, block: readonly Line[]): boolean =>
    opening.test(line.text) || isEnd(block[block.length - 1]);
  for (const block of blocksOf(linesOf(text), starts)) {
    const entry = parse(block.filter((line) => !isEnd(line) && !line.text.startsWith('#')));
    if (entry.title || entry.bases) {
      out.add(entry.id, () => recordOf(entry, block[0].number, isEnd(block[block.length - 1])));
    } else if (!/^(?:#|\/\/)/.test(block[0].text)) {
      out.skip(block[0]);
    }
  }
}

export function readGenBank(text: string, out: Collector<SequenceRecord>): void {
  readEntries(text, /^ {0,8}LOCUS\s/, genBankEntry, out);
}

export function readEmbl(text: string, out: Collector<SequenceRecord>): void {
  readEntries(text, /^ {0,8}ID {3}/, emblEntry, out);
}
