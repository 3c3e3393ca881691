import type { VariantRow } from '../../bio/variant.ts';
import { variantRow } from '../../bio/variantNotation.ts';
import { checkCount } from '../limits.ts';
import { decodeInput } from '../open.ts';
import { FormatError, toProblem } from '../problem.ts';
import { linesOf } from '../text.ts';
import { findHeader } from './columns.ts';
import { readTable } from './table.ts';
import type { VariantReading } from './types.ts';
import { isVcf, readVcf } from './vcf.ts';

/** A typed variant a line, or several with commas or semicolons between them. */
function readList(text: string, fileName?: string): VariantRow[] {
  const rows: VariantRow[] = [];
  for (const { text: untrimmed, number: line } of linesOf(text)) {
    const content = untrimmed.trim().replace(/(?<![,;])[,;]+$/, '');
    if (!content || content.startsWith('#')) continue;
    const whole = variantRow({ text: content, line });
    const parts = content.includes('.[') ? [] : content.split(/;|,(?!\d{3})|(?<=[a-z]),/i);
    const each =
      parts.length > 1 ? parts.map((part) => variantRow({ text: part.trim(), line })) : [];
    // One variant may have a remark after a comma, as in c.211A>G, p.Arg71Gly.
    const found = each.filter((row) => row.description).length;
    rows.push(...(found > Number(whole.description !== undefined) ? each : [whole]));
    checkCount(rows.length, fileName);
  }
  return rows;
}

function readText(text: string, fileName = 'The input'): Partial<VariantReading> {
  if (isVcf(text)) return readVcf(text, fileName);
  if (/^\s*(?:>|LOCUS )/.test(text)) {
    throw new FormatError(
      `${fileName} holds sequences. Variants come as a VCF, a table or a list.`,
    );
  }
  const header = findHeader(text);
  return header ? readTable(text, header, fileName) : { rows: readList(text, fileName) };
}

export function holdsVariants(sheet: string): boolean {
  try {
    return readText(sheet).rows?.some((row) => row.description) ?? false;
  } catch {
    return false;
  }
}

/** Reads a VCF, a table, a workbook or typed variants, gzipped or not. It never throws on bad input. */
export function readVariants(input: Uint8Array | string, fileName?: string): VariantReading {
  try {
    const decoded = decodeInput(input, holdsVariants, fileName);
    const { rows = [], warnings = [], vcf } = readText(decoded.text, fileName);
    const none = rows.length > 0 ? [] : [`${fileName ?? 'The input'} has no variants.`];
    return {
      rows,
      // A VCF with no lines is what a caller or a filter writes when it finds nothing.
      problems: vcf ? [] : none.map((message) => ({ message })),
      warnings: [...decoded.warnings, ...warnings, ...(vcf ? none : [])],
      ...(vcf && { vcf }),
    };
  } catch (error) {
    return { rows: [], problems: [toProblem(error)], warnings: [] };
  }
}
