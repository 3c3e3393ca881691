import type { Problem } from '../types.ts';

export interface Row {
  /** 1-based: the line of the file or the row of the sheet. */
  line: number;
  /** One for each column, trimmed. Numbers have a decimal point; JSON lists stay JSON text. */
  cells: string[];
}

export interface Table {
  /** Unique and never empty. */
  columns: string[];
  rows: Row[];
  problems: Problem[];
  warnings: string[];
}
