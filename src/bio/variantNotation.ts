import {
  shorten,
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

const EXAMPLES = '123A>G, chr17-41276135-T-C, g.123_125del or c.80+1G>A';

/** Upper-case DNA, where a dash stands for no bases. */
export function parseAllele(text: string): string {
  if (text === '-') return '';
  if (/^[ACGTUN]+$/i.test(text)) return text.toUpperCase().replaceAll('U', 'T');
  if (text === '') throw new VariantError('An allele is missing.');
  if (text === '.') throw new VariantError('The allele "." gives no bases to score.');
  if (text === '*') {
    throw new VariantError('The allele "*" stands for a deletion on another row: see that row.');
  }
  if (/^<.*>$|[[\]]|^\.|\.$/.test(text)) {
    throw new VariantError(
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
    names: name ? (/^([^()]+)\(([^()]{2,})\)$/.exec(name)?.slice(1) ?? [name]) : [],
    ...(numbering && { numbering }),
    first: parsePoint(first),
    ...(last && { last: parsePoint(last) }),
    ...edit,
  };
}

/** Undoes what word processors do to a variant, and drops a protein change that follows it. */
function tidy(typed: string): string {
  return typed
    .normalize('NFKC')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/(?<=[a-z]\s?)(?:→|->|&gt;)/gi, '>')
    .replace(/\s?\(p\.\S*\)\s*$|\sp\.\S+\s*$/, '')
    .replaceAll('"', '')
    .trim();
}

/** Reads a typed variant. Throws a `VariantError` that says what is wrong with it. */
export function parseVariant(typed: string): VariantDescription {
  if (typed.length > MAX_TEXT) throw new VariantError('This is too long to be a variant.');
  const text = tidy(typed.replace(/\s+/g, ' '));
  const packed = text.replace(/\s(?=[gcn]\.)/i, ':').replace(/:+/g, ':');
  if (/(?:^|:)[pr]\./.test(packed)) {
    throw new VariantError('A protein or RNA change does not say which DNA changed. Use c. or g.');
  }
  if (/^rs\d+$/i.test(text)) {
    throw new VariantError('An rs number cannot be looked up here. Give the position and alleles.');
  }
  const sandwich = SANDWICH.exec(text);
  if (sandwich) return describeAlleles(undefined, Number(sandwich[2]), sandwich[1], sandwich[3]);

  // A bare position with separators, as in 1,234A>G or 12_13AG>TC, is not a name and a number.
  const isHgvs = /(?:^|:)[a-z]\.\s?[-*\d]|^\d{1,3}(?:,\d{3})+ ?[a-z]|(?:^|:)\d+_\d+[a-z]+>/i;
  const fields = isHgvs.test(packed) ? null : FIELDS.exec(text);
  if (fields) return describeAlleles(fields[1], toNumber(fields[2]), fields[3], fields[4]);

  const description = parseHgvs(packed.replace(/(?<=\w) (?=\d)/, ':').replaceAll(' ', ''));
  if (description) return description;
  throw new VariantError(`"${shorten(text)}" is not a variant. Write it as ${EXAMPLES}.`);
}

/** A row that holds either the description or the reason why there is none. */
export function variantRow(
  row: VariantRow,
  describe = (): VariantDescription => parseVariant(row.text),
): VariantRow {
  try {
    return { ...row, description: describe() };
  } catch (error) {
    if (error instanceof VariantError) return { ...row, error: error.message };
    throw error;
  }
}
