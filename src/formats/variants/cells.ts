import { VariantError, type VariantRow } from '../../bio/variant.ts';
import { describeAlleles, variantRow } from '../../bio/variantNotation.ts';
import { quote } from '../problem.ts';

export interface AlleleCells {
  chrom?: string;
  pos: string;
  ref: string;
  alt: string;
}

/** A whole number, in any way that a spreadsheet writes one without losing digits. */
function parsePosition(cell: string): number {
  if (/^\d+(?:[.,]0{1,2})?$/.test(cell)) return parseInt(cell, 10);
  // 12.000 is twelve in one country and twelve thousand in the next.
  if (
    /^[1-9]\d{0,2}(?:([,. '’])\d{3})(?:\1\d{3})*(?:[.,]0{1,2})?$/.test(cell) &&
    !/^\d+\.000$/.test(cell)
  ) {
    return Number(cell.replace(/[.,]0{1,2}$/, '').replace(/\D/g, ''));
  }
  const scientific = /^\d(?:[.,](\d+))?e\+?(\d+)$/i.exec(cell);
  if (scientific) {
    const value = Number(cell.replace(',', '.'));
    if (Number.isInteger(value) && (scientific[1] ?? '').length >= Number(scientific[2])) {
      return value;
    }
    throw new VariantError(
      `The position ${quote(cell)} has been rounded. Save the column as whole numbers.`,
    );
  }
  throw new VariantError(
    cell ? `The position ${quote(cell)} is not a whole number.` : 'The position is missing.',
  );
}

/** R reads a column of T as logical, and writes it back as TRUE. */
const restoreT = (allele: string): string => (allele === 'TRUE' ? 'T' : allele);

/** A spreadsheet formats chromosome 17 as a number: 17.0 or 1.7E+01. */
function restoreChromosome(name: string): string {
  const isNumber = /^\d\d?(?:[.,]0+|(?:[.,]\d+)?E\+0?[01])$/.test(name);
  return isNumber ? String(Number(name.replace(',', '.'))) : name;
}

/** A row with the build that its file or its other cells name, unless it names one itself. */
export function onAssembly(row: VariantRow, assembly?: string): VariantRow {
  return assembly && row.description
    ? { ...row, description: { assembly, ...row.description } }
    : row;
}

/** A row for each ALT allele. */
export function alleleRows(cells: AlleleCells, about: Omit<VariantRow, 'text'>): VariantRow[] {
  const chrom = cells.chrom && restoreChromosome(cells.chrom.normalize('NFKC'));
  const ref = restoreT(cells.ref);
  return cells.alt.split(',').map((cell) => {
    const alt = restoreT(cell.trim());
    const text = [chrom, cells.pos, ref, alt].filter(Boolean).join('-');
    return variantRow({ text, ...about }, () => {
      if (chrom === '') throw new VariantError('The chromosome is missing.');
      return describeAlleles(chrom, parsePosition(cells.pos.normalize('NFKC')), ref, alt);
    });
  });
}
