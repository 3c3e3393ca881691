import type { Cell, CsvTable } from '../../formats/csv.ts';

export interface TableColumn {
  name: string;
  cell: (row: number) => Cell;
}

/** In words, since a spreadsheet takes a bare sign for the start of a formula. */
export const STRAND_WORDS = { '+': 'plus', '-': 'minus' };

/** Rows are made as they are read, so a long table is never held whole. */
export function fromColumns(columns: readonly TableColumn[], length: number): CsvTable {
  return {
    header: columns.map(({ name }) => name),
    rows: {
      *[Symbol.iterator]() {
        for (let row = 0; row < length; row++) yield columns.map(({ cell }) => cell(row));
      },
    },
    decimals: 4,
  };
}

export function fromRows([header, ...rows]: readonly (readonly Cell[])[]): CsvTable {
  return { header: header.map(String), rows };
}
