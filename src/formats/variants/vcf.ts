import { assemblyIn, assemblyOfChromosome } from '../../bio/assembly.ts';
import type { VariantRow } from '../../bio/variant.ts';
import { checkCount } from '../limits.ts';
import { linesOf, type Line } from '../text.ts';
import { alleleRows, onAssembly } from './cells.ts';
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

/** A contig's length decides, since a lifted file may keep its old `##reference`. */
function assemblyOfHeader(header: readonly string[]): string | undefined {
  const byLength = header.map((line) => {
    const [id, length] = [/^##contig=<.*?\bID=([^,>]+)/, /\blength=(\d+)/].map(
      (field) => field.exec(line)?.[1],
    );
    return id && assemblyOfChromosome(id, Number(length));
  });
  const byName = header.map((line) =>
    assemblyIn(/^##(?:reference=|assembly=|contig=<.*assembly=)(.*)/.exec(line)?.[1] ?? ''),
  );
  return [...byLength, ...byName].find(Boolean);
}

export interface VcfBatch {
  rows: VariantRow[];
  vcf: VcfSource;
}

/** Gives a reader for one VCF's lines, a batch at a time. Each batch has the whole header. */
export function vcfReader(): (lines: Iterable<Line>, check?: (rows: number) => void) => VcfBatch {
  const header: string[] = [];
  let body: { assembly?: string } | undefined;
  return (lines, check) => {
    const rows: VariantRow[] = [];
    const vcf: VcfSource = { header, lines: new Map() };
    for (const { text: untrimmed, number: line } of lines) {
      const content = untrimmed.trim();
      if (/^"?#/.test(content)) {
        // Files joined end to end repeat their headers.
        if (body) continue;
        if (COLUMN_HEADER.test(content)) header.push(columnsOf(content).join('\t'));
        else if (/^"?##/.test(content)) header.push(unquote(content));
        continue;
      }
      body ??= { assembly: assemblyOfHeader(header) };
      const columns = columnsOf(content);
      if (columns.length < 5) {
        const error = 'A VCF line needs at least the columns CHROM, POS, ID, REF and ALT.';
        rows.push({ text: content, line, error });
      } else {
        const [chrom, pos, id, ref, alt] = columns;
        vcf.lines.set(line, columns);
        const alleles = alleleRows(
          { chrom, pos, ref, alt },
          { line, ...(id && id !== '.' && { id }) },
        );
        for (const row of alleles) rows.push(onAssembly(row, body.assembly));
      }
      check?.(rows.length);
    }
    return { rows, vcf };
  };
}

export function readVcf(text: string, fileName?: string): VcfBatch {
  return vcfReader()(linesOf(text), (rows) => checkCount(rows, fileName));
}
