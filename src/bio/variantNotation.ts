import { assemblyNamed } from './assembly.ts';
import { onStrand } from './sequence.ts';
import {
  shorten,
  SymbolicAlleleError,
  VariantError,
  type Point,
  type VariantDescription,
  type VariantRow,
} from './variant.ts';

type Edit = Pick<VariantDescription, 'edit' | 'ref' | 'alt'>;

const MAX_TEXT = 12_000;
const NUMBER = String.raw`\d{1,3}(?:,\d{3})+|\d+`;
const POINT = String.raw`[-*]?(?:${NUMBER})(?:[+-]\d+)?`;
const GAP = String.raw`[\s:_,;|/-]`;

/** `chr17-41276135-T-C`, `17:41,276,135 T>C`, or the first columns of a VCF. */
const FIELDS = new RegExp(
  String.raw`^(\S+?)${GAP}+(${NUMBER})(?:\s+(?:\.|rs\d+)(?=\s))?${GAP}*?` +
    String.raw`([ACGTUN]+|-)\s*[\s:_,;|/>-]\s*([ACGTUN]+|-)$`,
  'i',
);
/** `NM_007294.4(BRCA1):c.80+1G>A`, `g.123_125del` or `123A>G`, with spaces taken out. */
const HGVS = new RegExp(
  String.raw`^(?:(.+):)?(?:([a-z])\.)?(${POINT})(?:_(${POINT}))?:?([a-z=][^:]*)$`,
  'i',
);
/** `A123G` */
const SANDWICH = /^([ACGTU])(\d+)([ACGTU])$/i;

/** `NC_000017.10:41258471:C:T`, which counts from 0. */
const SPDI = /^(N[CGTW]_\d+\.\d+):(\d+):([ACGTUN]*|\d+):([ACGTUN]*)$/i;
/** VEP's `17 100 100 C/T +` and ANNOVAR's `17 100 100 C T`, with any columns after them. */
const START_END = /^(\S+) (\d+) (\d+) ([ACGTN]+|[-0])([ /])([ACGTN]+|-)(?: (\S+).*)?$/i;
/** VEP's name for an insertion, which gives the base after it. */
const VEP_INSERTION = /^(\S+)_(\d+)_-\/([ACGTN]+)$/i;
/** A protein change, an RNA change or an old name, given beside the variant itself. */
const REMARK =
  /(?:[ ,;:|]+\(?|\()(?:(?:[\w.]+:)?[pr]\.\S*|IVS ?\d\S*|rs\d+\)?)$| ?\((?:[A-Z](?:[a-z]{2})?\d+(?:[A-Z*=]|del|dup|fs)[\w*]*|\d+(?:ins|del)\w+)\)$/;

const HAS_CHANGE = /[>=]|\d(?:del|dup|in[sv])|[cgn]\.|\d\W[ACGT]+\W[ACGT]/i;

const EXAMPLES = '123A>G, chr17-41276135-T-C, g.123_125del or c.80+1G>A';

/** Upper-case DNA, where a dash stands for no bases. */
export function parseAllele(text: string): string {
  if (text === '-') return '';
  if (/^[ACGTUN]+$/i.test(text)) return text.toUpperCase().replaceAll('U', 'T');
  if (text === '') throw new VariantError('An allele is missing.');
  if (text === '.') throw new SymbolicAlleleError('The allele "." gives no bases to score.');
  if (text === '*') {
    throw new SymbolicAlleleError(
      'The allele "*" stands for a deletion on another row: see that row.',
    );
  }
  if (/^<.*>$|[[\]]|^\.|\.$/.test(text)) {
    throw new SymbolicAlleleError(
      `${shorten(text)} is a symbolic allele or a breakend. Only spelled-out bases can be scored.`,
    );
  }
  throw new VariantError(
    `The allele "${shorten(text)}" has letters other than A, C, G, T, U and N.`,
  );
}

/** The columns of a VCF or a table. An empty REF inserts after the position. */
export function describeAlleles(
  chrom: string | undefined,
  position: number,
  refText: string,
  altText: string,
): VariantDescription {
  const [ref, alt] = [refText, altText].map(parseAllele);
  if (!ref && !alt) throw new VariantError('Both alleles are empty.');
  return {
    names: chrom ? [chrom] : [],
    ...(chrom && { numbering: 'g' }),
    first: { position },
    ...(ref ? { edit: 'replace', ref } : { edit: 'insert' }),
    alt,
  };
}

const toNumber = (digits: string): number => Number(digits.replaceAll(',', ''));

function parsePoint(text: string): Point {
  const [, star, position, intronic] = /^(\*?)(-?[\d,]+)(.*)$/.exec(text) ?? [];
  return {
    position: toNumber(position),
    ...(star && { afterStop: true }),
    ...(intronic && { intronic: Number(intronic) }),
  };
}

/** Older HGVS says what goes, by its bases or their number: `delAG`, `del2`. */
function stated(text: string): Pick<Edit, 'ref'> {
  if (!text) return {};
  if (!/^\d+$/.test(text)) return { ref: parseAllele(text) };
  if (Number(text) < 1 || Number(text) > MAX_TEXT) {
    throw new VariantError(`A change of ${shorten(text)} bases cannot be scored.`);
  }
  return { ref: 'N'.repeat(Number(text)) };
}

function parseEdit(text: string): Edit | undefined {
  const [, before, after] = /^([a-z]+)[>/]([a-z]+|-)$/i.exec(text) ?? [];
  if (before) return { edit: 'replace', ref: parseAllele(before), alt: parseAllele(after) };
  const deletion = /^del([ACGTUN]*|\d+)(?:ins([a-z]+))?$/i.exec(text);
  if (deletion) {
    return { edit: 'replace', ...stated(deletion[1]), alt: parseAllele(deletion[2] ?? '-') };
  }
  const insertion = /^ins([a-z]+)$/i.exec(text);
  if (insertion) return { edit: 'insert', alt: parseAllele(insertion[1]) };
  const copy = /^(dup|inv)([ACGTUN]*|\d+)$/i.exec(text);
  if (copy) {
    return { edit: /dup/i.test(copy[1]) ? 'duplicate' : 'invert', ...stated(copy[2]), alt: '' };
  }
  const same = /^([ACGTUN]*)=$/i.exec(text);
  return same ? { edit: 'keep', ...stated(same[1]), alt: '' } : undefined;
}

/** From `NM_007294.4(BRCA1)`, `NG_005905.2(NM_007294.4)` or `BRCA1:NM_007294.4:exon4`. */
function namesIn(prefix: string, numbering: string): string[] {
  // A record's id may have colons of its own, as in chr17:100-200.
  if (numbering === 'g' || /:\d+-\d/.test(prefix)) {
    return /^([^()]+)\(([^()]{2,})\):?$/.exec(prefix)?.slice(1) ?? [prefix];
  }
  return prefix.split(/[:()|]+/).filter((name) => name && !/^(?:exon|intron)\d+$/i.test(name));
}

function parseHgvs(text: string): VariantDescription | undefined {
  const [, name, letter, first, last, change] = HGVS.exec(text) ?? [];
  const edit = change && parseEdit(change);
  if (!edit) return undefined;
  const numbering = (letter ?? (name ? 'g' : '')).toLowerCase().replace('m', 'g');
  if (numbering !== '' && numbering !== 'g' && numbering !== 'c' && numbering !== 'n') {
    throw new VariantError(`"${letter}." is not read. Use g., c. or n. numbering.`);
  }
  if (numbering !== 'c' && numbering !== 'n' && /[-+*]/.test(first + (last ?? ''))) {
    throw new VariantError(
      'A position with +, - or * counts along a transcript: write c. before it. For a range, write 123_125.',
    );
  }
  return {
    names: name ? namesIn(name, numbering) : [],
    ...(!letter &&
      !last &&
      /^(?:ins|del\w+$)/i.test(change) &&
      !/^del.*ins/i.test(change) && { legacy: true }),
    ...(numbering && { numbering }),
    first: parsePoint(first),
    ...(last && { last: parsePoint(last) }),
    ...edit,
  };
}

/** Undoes what word processors do to a variant, and drops the remarks that follow it. */
function tidy(typed: string): string {
  let text = typed
    .normalize('NFKC')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/(?<=[a-z]\s?)(?:→|->|&gt;|%3E)/gi, '>')
    .replaceAll('"', '')
    .trim();
  // A remark stays where it is all that there is, as in BRCA1 p.Arg71Gly, to be refused by name.
  while (REMARK.test(text) && HAS_CHANGE.test(text.replace(REMARK, ''))) {
    text = text.replace(REMARK, '');
  }
  return text
    .replace(/(?<=[cgn]\.)\[([^\][;]+)\]$/, '$1')
    .replace(/(?<=[cgn]\.)([ACGT])([-*]?\d+(?:[+-]\d+)?)([ACGT])$/, '$2$1>$3');
}

/** The text without a build that it names, as in `GRCh37:17:100:C:T` or `chr17(hg19):g.100C>T`. */
function takeAssembly(text: string): { text: string; assembly?: string } {
  const words = /^([\w.]+)[ :|/-]+| ?[([]([\w.]+)(?:\/\w+)?[)\]]|[ :|_-]([a-z]+\d+(?:\.p\d+)?)$/gi;
  for (const match of text.matchAll(words)) {
    const assembly = assemblyNamed(match.slice(1).find(Boolean) ?? '');
    if (assembly) return { text: text.replace(match[0], ''), assembly };
  }
  return { text };
}

/** SPDI, and the input lines of VEP and ANNOVAR. */
function parseToolFormat(text: string): VariantDescription | undefined {
  const spdi = SPDI.exec(text);
  if (spdi) {
    const [, name, before, deleted, inserted] = spdi;
    const ref = deleted === '0' ? undefined : stated(deleted).ref;
    return describeAlleles(name, Number(before) + (ref ? 1 : 0), ref ?? '-', inserted || '-');
  }
  const insertion = VEP_INSERTION.exec(text);
  if (insertion) return describeAlleles(insertion[1], Number(insertion[2]) - 1, '-', insertion[3]);
  const line = START_END.exec(text);
  if (!line) return undefined;
  const [, chrom, from, to, given, separator, alt, sign] = line;
  const [start, end] = [Number(from), Number(to)];
  const ref = given === '0' ? (stated(String(end - start + 1)).ref ?? '') : given;
  // In VEP's input the strand is that of the alleles, and says nothing of the gene.
  const flipped = separator === '/' && /^-1?$/.test(sign);
  const [before, after] = [ref, alt].map((bases) =>
    flipped && bases !== '-' ? onStrand(bases, '-') : bases,
  );
  if (ref === '-') return describeAlleles(chrom, Math.min(start, end), '-', after);
  return { ...describeAlleles(chrom, start, before, after), last: { position: end } };
}

const NOT_READ: [RegExp, string][] = [
  [/(?:^|:)[pr]\./, 'A protein or RNA change does not say which DNA changed. Use c. or g.'],
  [/^rs\d+$/i, 'An rs number cannot be looked up here. Give the position and alleles.'],
  [
    /(?:^|[ :.])IVS ?-?[\dIVX]/i,
    'An IVS name is a legacy name, and papers number introns differently. Give its c. name, as in c.80+1G>A.',
  ],
  [
    /[cgn]\.\[/,
    'Several changes in brackets, as in c.[a;b], are not read. Give each alone, or both as one delins.',
  ],
  [
    /[cgn]\.(?:[-+*\d]+_)?\([-+*?\d]+_[-+*?\d]+\)/,
    'Its breakpoints are uncertain, so the changed sequence is not known. Give its first and last base.',
  ],
];

function parseTidied(text: string): VariantDescription | undefined {
  const packed = text.replace(/\s(?=[gcn]\.)/i, ':').replace(/:+/g, ':');
  const refusal = NOT_READ.find(([pattern]) => pattern.test(packed));
  if (refusal) throw new VariantError(refusal[1]);
  const sandwich = SANDWICH.exec(text);
  if (sandwich) return describeAlleles(undefined, Number(sandwich[2]), sandwich[1], sandwich[3]);
  const ofTool = parseToolFormat(text);
  if (ofTool) return ofTool;

  // A bare position with separators, as in 1,234A>G or 12_13AG>TC, is not a name and a number.
  const isHgvs = /(?:^|:)[a-z]\.\s?[-*\d]|^\d{1,3}(?:,\d{3})+ ?[a-z]|(?:^|:)\d+_\d+[a-z]+>/i;
  const fields = isHgvs.test(packed) ? null : FIELDS.exec(text);
  if (fields) return describeAlleles(fields[1], toNumber(fields[2]), fields[3], fields[4]);

  const separated = packed
    .replace(/(?<=\))(?=[gcn]\.)/, ':')
    .replace(/ (?=.*:[gcn]\.)/gi, ':')
    .replace(/:+/g, ':')
    .replace(/(?<=\w) (?=\d)/, ':');
  return parseHgvs(separated.replaceAll(' ', ''));
}

/** Reads a typed variant. Throws a `VariantError` that says what is wrong with it. */
export function parseVariant(typed: string): VariantDescription {
  if (typed.length > MAX_TEXT) throw new VariantError('This is too long to be a variant.');
  const { text, assembly } = takeAssembly(typed.replace(/\s+/g, ' ').trim());
  const description = parseTidied(tidy(text));
  if (description) return { ...description, ...(assembly && { assembly }) };
  throw new VariantError(`"${shorten(tidy(text))}" is not a variant. Write it as ${EXAMPLES}.`);
}

/** A row that holds either the description or the reason why there is none. */
export function variantRow(
  row: VariantRow,
  describe = (): VariantDescription => parseVariant(row.text),
): VariantRow {
  try {
    return { ...row, description: describe() };
  } catch (error) {
    if (error instanceof SymbolicAlleleError)
      return { ...row, error: error.message, symbolic: true };
    if (error instanceof VariantError) return { ...row, error: error.message };
    throw error;
  }
}
