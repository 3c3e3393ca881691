// Tells the names of genes, transcripts, regions and variants from sequence.
import { assemblyNamed } from '../bio/assembly.ts';
import type { Range, Strand } from '../bio/sequence.ts';
import type { VariantDescription } from '../bio/variant.ts';
import { variantRow } from '../bio/variantNotation.ts';
import { looksLikeSequence } from './clean.ts';
import { count, quote } from './problem.ts';
import { isSequenceName } from './table/columns.ts';

/** `text` is the name as it was typed. */
export type Name = { text: string } & (
  | { kind: 'symbol' | 'ensembl' | 'refseq' | 'rs'; id: string }
  | ({ kind: 'region'; chrom: string; strand?: Strand; assembly?: string } & Range)
  | { kind: 'variant'; description: VariantDescription }
  | { kind: 'unsupported'; reason: string }
);

/** Longer text is a file's content, and is not searched for names. */
export const MAX_NAMES_LENGTH = 200_000;

const NUMBER = String.raw`\d{1,3}(?:,\d{3})+|\d+`;
/** `chr11:5,225,464-5,227,071`, `11:5225464..5227071:-1`, `chrX:100-200 (-)` or one position. */
const REGION = new RegExp(
  String.raw`^(\w[\w.]*) ?: ?(${NUMBER})(?: ?(?:-|\.\.) ?(${NUMBER}))?(?::([+-]|-?1)| ?\(([+-])\))?$`,
);
const ACCESSIONS = [
  ['ensembl', /^ENS[A-Z]{0,6}[GT]\d{11}(?:\.\d+)?$/i],
  ['refseq', /^[NX][MR]_\d+(?:\.\d+)?$/i],
] as const;
const UNSUPPORTED: [RegExp, string][] = [
  [
    /^(?:[NXY]P_\d+|ENS[A-Z]{0,6}P\d{11})(?:\.\d+)?$/i,
    'This names a protein. Give its gene or its transcript.',
  ],
  [
    /^[VRS]CV\d{6,}(?:\.\d+)?$/i,
    "Give the variant's name from its ClinVar page, such as NM_000518.5(HBB):c.92+1G>A, or its rs number.",
  ],
  [
    /^(?:N[CGTW]_\d+|LRG_\d+(?:t\d+)?)(?:\.\d+)?$/i,
    'This names a whole genomic record. Give a gene, a transcript or a region.',
  ],
  [/^(?:HGNC|MGI|OMIM|MIM|GeneID):\d+$/i, "Give the gene's symbol, or its Ensembl id."],
];
const SPECIES_WORD = /^(?:human|mouse|rat|yeast|zebrafish)$/i;
const NAME_ALONE =
  'Give the name alone, as in BRCA1. The species and the assembly are chosen next.';
/** `BRCA1`, `Trp53`, `C9orf72`, `HLA-DRB1` or `AC004556.1`. No symbol has ten letters in a row. */
const SYMBOL = /^(?!.*[a-z]{10})(?=.{1,25}$)[a-z][a-z\d]*(?:[-._][a-z\d]+){0,3}$/i;
/** Mouse genes such as `1700012B07Rik`, and RNAs such as `7SK`. */
const NUMBERED_SYMBOL = /^(?:\d{7}[a-z]\d\dRik|\dS[KL])$/i;
const BASES = /^[ACGTUN]+(?:-[ACGTUN]+)*$/i;
/** `GGm6ACU`, `rGrGrA`, or ViennaRNA's digits among bases. */
const MODIFIED_BASES = /^p*(?:(?:[rmd]|m\d)?[ACGTUN])+$|^[ACGTU1679]{12,}$/;
/** Partly in lower case, as a soft-masked sequence is and a symbol is not. */
const MASKED_BASES = /^[ACGTUNRYSWKMBDHV]{4,}[acgtun]+$/;
/** The longest gene symbols that are spelled in bases alone, such as `ACAN`, have five letters. */
const SYMBOL_OF_BASES = /^[ACGTUN]{2,5}$/i;
const LIST_HEADING = /^(?:genes?|symbols?|gene[ _](?:symbol|name)s?|names?|rs ?ids?|variants?)$/i;

/** Undoes what word processors, spreadsheets, lists and sentences do to a name. */
const tidy = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/["“”\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^(?:\d+[.)]|[-*•]) (?=[a-z])|(?<=[\w)])[.?]$/gi, '')
    .replace(/^['‘](.+)['’]$/, '$1')
    .replace(/^rs (?=\d+$)/i, 'rs')
    .replace(/^([NX][MR]) (?=\d{6})/i, '$1_');

function parseRegion(text: string): Name | undefined {
  const build = [/^([\w.]+)[ :]+/, /[ ,]+\(?([\w.]+)\)?$/]
    .map((pattern) => pattern.exec(text))
    .find((found) => found && assemblyNamed(found[1]));
  const match = REGION.exec(build ? text.replace(build[0], '') : text);
  if (!match) return undefined;
  const [first, last] = [match[2], match.at(3) ?? match[2]].map((digits) =>
    Number(digits.replaceAll(',', '')),
  );
  if (first < 1 || last < first || !Number.isSafeInteger(last)) {
    return { text, kind: 'unsupported', reason: 'A region counts from 1, lower position first.' };
  }
  const sign = match.at(4) ?? match.at(5);
  const strand = sign && (sign.startsWith('-') ? '-' : '+');
  return {
    text,
    kind: 'region',
    chrom: match[1],
    start: first - 1,
    end: last,
    ...(strand && { strand }),
    ...(build && { assembly: assemblyNamed(build[1]) }),
  };
}

function parseVariantName(text: string): Name | undefined {
  // C4A is a gene, although it reads as a substitution too.
  if (/^[a-z]\d[a-z]$/i.test(text)) return undefined;
  const { description, error } = variantRow({ text });
  if (description) return { text, kind: 'variant', description };
  if (!error || !/^[\w.()-]+[: ](?:[cgnmpr]\.|IVS)\S+$/.test(text)) return undefined;
  const reason = variantRow({ text: text.replace(' ', ':') }).error ?? error;
  return { text, kind: 'unsupported', reason };
}

function isSymbol(word: string): boolean {
  if (NUMBERED_SYMBOL.test(word)) return true;
  // GATA1 is bases and a number, but a sequence with a number after it is not that short.
  const hasSequence = word.split(/\d+/).some((part) => looksLikeSequence(part));
  return (
    SYMBOL.test(word) && !hasSequence && !MODIFIED_BASES.test(word) && !MASKED_BASES.test(word)
  );
}

/** One name. A word that is also a sequence, such as `CAT`, counts as a gene symbol here. */
export function parseName(typed: string): Name | undefined {
  const text = tidy(typed);
  if (/^rs\d+$/i.test(text)) return { text, kind: 'rs', id: text.toLowerCase() };
  // A transcript may come with its gene, as in NM_000518.5(HBB) or HBB (NM_000518.5).
  const parts = /^([\w.-]+) ?\(([\w.-]+)\)$/.exec(text)?.slice(1) ?? [text];
  for (const [kind, pattern] of ACCESSIONS.toReversed()) {
    const id = parts.find((part) => pattern.test(part));
    if (id) return { text, kind, id: id.toUpperCase() };
  }
  if (assemblyNamed(text) && /^(?:hg|grc)/i.test(text))
    return { text, kind: 'unsupported', reason: NAME_ALONE };
  const reason = UNSUPPORTED.find(([pattern]) => pattern.test(text))?.[1];
  if (reason) return { text, kind: 'unsupported', reason };
  const name = parseRegion(text) ?? parseVariantName(text);
  if (name) return name;
  const isWord = SYMBOL_OF_BASES.test(text) || (isSymbol(text) && !BASES.test(text));
  return isWord ? { text, kind: 'symbol', id: text } : undefined;
}

/** A semicolon, a tab, or a comma that is not a thousands separator. */
const SEPARATOR = /[;\t]|(?<!(?:^|[\W_])\d{1,3}),|,(?!\d{3}(?!\d))/;

/** Such as `human BRCA1` or `BRCA 1`, whose letters are all ambiguity codes. */
function isNameInWords(words: readonly string[]): boolean {
  if (words.length > 4 || words.some((word) => looksLikeSequence(word))) return false;
  const rest = words.filter((word) => !SPECIES_WORD.test(word));
  if (rest.length < words.length) return rest.some((word) => isSymbol(word) && !BASES.test(word));
  return /^[A-Z]*[RYSWKMBDHV][A-Z]* \d{1,2}$/i.test(words.join(' ')) && isSymbol(words.join(''));
}

/** Spaces separate names only where the words could not be prose or codons. */
function parseCell(cell: string): (Name | undefined)[] {
  const whole = parseName(cell);
  if (whole) return [whole];
  const words = cell.trim().split(/\s+/);
  if (isNameInWords(words)) return [{ text: tidy(cell), kind: 'unsupported', reason: NAME_ALONE }];
  const isCodons = !/\d/.test(cell) && looksLikeSequence(cell);
  const isProse = words.some((word) => /^\p{L}?\p{Ll}+$/u.test(word));
  return isCodons || isProse ? [undefined] : words.map(parseName);
}

function parseLine(line: string): (Name | undefined)[] {
  const names = line
    .split(SEPARATOR)
    .filter((cell) => cell.trim())
    .flatMap(parseCell);
  // The same separators may stand between the fields of one variant, or before a region's assembly.
  const whole = parseName(line);
  return whole?.kind === 'region' || names.includes(undefined) ? [whole] : names;
}

/** The names in a text that holds nothing else: one a line, or with commas or spaces between. */
export function parseNames(text: string): Name[] | undefined {
  if (text.length > MAX_NAMES_LENGTH) return undefined;
  const lines = text.split(/[\r\n]+/).filter((line) => tidy(line) && !/^\s*#/.test(line));
  if (lines.length > 1 && LIST_HEADING.test(tidy(lines[0]))) lines.shift();
  const names: Name[] = [];
  for (const line of lines) {
    for (const name of parseLine(line)) {
      if (!name || (name.kind === 'symbol' && isSequenceName(name.id))) return undefined;
      names.push(name);
    }
  }
  return names.length > 0 ? names : undefined;
}

/** Whether every name is also a sequence, as `CAT` is. Such input is analysed. */
export const areBases = (names: readonly Name[]): boolean =>
  names.every(({ text }) => BASES.test(text));

/** Whether a symbol may be the user's own bases, such as a primer in a list or a degenerate motif. */
export const mayBeBases = ({ kind, text }: Name): boolean =>
  kind === 'symbol' && (BASES.test(text) || /^[ACGTUNRYSWKMBDHV]{6,}$/i.test(text));

const NOUNS: Record<Name['kind'], string> = {
  symbol: 'a gene symbol',
  ensembl: 'an Ensembl id',
  refseq: 'a RefSeq transcript',
  rs: 'an rs number',
  region: 'a region',
  variant: 'a variant',
  unsupported: 'a name',
};

/** As in `"BRCA1" looks like a gene symbol`. */
export function describeNames(names: readonly Name[]): string {
  const [{ text, kind }] = names;
  return names.length === 1
    ? `${quote(text)} looks like ${NOUNS[kind]}`
    : `This looks like ${count(names.length, 'name')}, starting with ${quote(text)}`;
}

/** Why a text is not to be read as bases, if it is a name or a list of names. */
export function namesRefusal(text: string): string | undefined {
  const names = parseNames(text);
  if (!names || areBases(names)) return undefined;
  return (
    `${describeNames(names)}, not a sequence. Look it up in the page's text box, or with ` +
    '"ribolens lookup". If these are bases, put a ">name" line above them.'
  );
}
