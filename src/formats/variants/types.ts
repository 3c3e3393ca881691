import type { VariantRow } from '../../bio/variant.ts';
import type { Problem } from '../types.ts';

/** What an annotated copy of a VCF needs beside the results. */
export interface VcfSource {
  header: string[];
  /** The columns of each data line, by its number. */
  lines: Map<number, string[]>;
}

export interface VariantReading {
  /** One for each ALT allele, in order. A row that cannot be read holds its own error. */
  rows: VariantRow[];
  /** What kept the input as a whole from being read. */
  problems: Problem[];
  warnings: string[];
  vcf?: VcfSource;
}
