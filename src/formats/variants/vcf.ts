import type { VariantRow } from '../../bio/variant.ts';
import { checkCount } from '../limits.ts';
import { linesOf } from '../text.ts';
import { alleleRows } from './cells.ts';
import type { VcfSource } from './types.ts';

const COLUMN_HEADER = /^[ \t]*"?#CHROM"?[ \t]+"?POS"?[ \t]+"?ID"?[ \t]+"?REF"?[ \t]+"?ALT\b/im;

export function isVcf(text: string): boolean {
  if (COLUMN_HEADER.test(text)) return true;
  return /^\s*"?##fileformat=VCF/i.test(text) && !/^"?#CHROM"?[,;]/im.test(text);
}

/** A spreadsheet quotes any cell that has a comma or a quote. */
function unquote(cell: string): string {
  return /^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;
}

/** Tabs by the standard, but lines typed by hand have spaces. */
function columnsOf(line: string): string[] {
  const tabbed = line.split('\t').map((cell) => unquote(cell.trim()));
  const isTabbed = tabbed.length >= 5 && !tabbed[0].includes(' ');
  return isTabbed ? tabbed : line.split(/\s+/).map(unquote);
}

export function readVcf(text: string, fileName?: string): { rows: VariantRow[]; vcf: VcfSource } {
  const rows: VariantRow[] = [];
  const vcf: VcfSource = { header: [], lines: new Map() };
  for (const { text: untrimmed, number: line } of linesOf(text)) {
    const content = untrimmed.trim();
    if (/^"?#/.test(content)) {
      // Files joined end to end repeat their headers.
      if (rows.length > 0) continue;
      if (COLUMN_HEADER.test(content)) vcf.header.push(columnsOf(content).join('\t'));
      else if (/^"?##/.test(content)) vcf.header.push(unquote(content));
      continue;
    }
    const columns = columnsOf(content);
    if (columns.length < 5) {
      const error = 'A VCF line needs at least the columns CHROM, POS, ID, REF and ALT.';
      rows.push({ text: content, line, error });
    } else {
      const [chrom, pos, id, ref, alt] = columns;
      vcf.lines.set(line, columns);
      rows.push(...alleleRows({ chrom, pos, ref, alt }, { line, ...(id && id !== '.' && { id }) }));
    }
    checkCount(rows.length, fileName);
  }
  return { rows, vcf };
}
