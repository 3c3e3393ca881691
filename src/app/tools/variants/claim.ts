import type { FileHandler } from '../../services/files/handlers.ts';

const VCF = /^\s*"?##fileformat=VCF|^\s*"?#CHROM"?\s+"?POS\b/im;
const ALLELE_COLUMNS = [/pos|start/i, /(?:^|\W)ref/i, /(?:^|\W)alt|allele.?2/i];
const NOTATION_COLUMN = /(?:^|[\t,;])"?(?:hgvs.?[gc]?|variants?)"?(?:$|[\t,;\r])/i;
const BASES = /[ACGTUN]{20}/i;

function isVariantTable(text: string): boolean {
  const lines = text.split(/[\r\n]+/, 10);
  const header = lines.find((line) => /[\t,;]/.test(line)) ?? lines[0];
  // Tables of sequences may describe a variant too, and FASTA headers may say anything.
  if (/^\s*>|^(?:LOCUS|ID) /m.test(text) || /(?:^|\W)seq(?:uence)?\b/i.test(header)) return false;
  if (ALLELE_COLUMNS.every((column) => column.test(header))) return true;
  return NOTATION_COLUMN.test(header) && !BASES.test(text);
}

/** A VCF or a table of variants, wherever it is dropped. */
export const VARIANTS_CLAIM: FileHandler = {
  accepts: ({ text }) => VCF.test(text) || isVariantTable(text),
  open: async (file) => (await import('./openFile.ts')).openVariantFile(file),
};
