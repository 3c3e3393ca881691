import { useMemo, useState, type ReactNode } from 'react';
import { formatCount } from '../../../bio/format.ts';
import { Button } from './Button.tsx';
import styles from './SortableTable.module.css';

export interface Column<Row> {
  header: string;
  /** What the column sorts by. Numbers are set to the right, and NaN sorts last. */
  value: (row: Row) => number | string;
  /** The cell, if it is more than the value. */
  render?: (row: Row) => ReactNode;
}

export interface Sort {
  /** The column's index. */
  column: number;
  descending: boolean;
}

export interface SortableTableProps<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  initialSort?: Sort;
  /** Makes each row clickable, and its first cell a button for the keyboard. */
  onPick?: (row: Row) => void;
  isCurrent?: (row: Row) => boolean;
}

const PAGE = 100;

function sortRows<Row>(rows: readonly Row[], { value }: Column<Row>, descending: boolean): Row[] {
  const sign = descending ? -1 : 1;
  return rows.toSorted((first, second) => {
    const [a, b] = [value(first), value(second)];
    if (Number.isNaN(a) || Number.isNaN(b))
      return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
    if (typeof a === 'number' && typeof b === 'number') return sign * (a - b);
    return sign * String(a).localeCompare(String(b), 'en', { numeric: true });
  });
}

export function SortableTable<Row>({
  label,
  columns,
  rows,
  initialSort = { column: 0, descending: false },
  onPick,
  isCurrent,
}: SortableTableProps<Row>): ReactNode {
  const [sort, setSort] = useState(initialSort);
  const [shown, setShown] = useState(PAGE);
  const sorted = useMemo(
    () => sortRows(rows, columns.at(sort.column) ?? columns[0], sort.descending),
    [rows, columns, sort],
  );
  const numeric = columns.map(
    ({ value }, index) => index > 0 && rows.length > 0 && typeof value(rows[0]) === 'number',
  );
  const direction = sort.descending ? 'descending' : 'ascending';

  return (
    <div className={styles.scroller}>
      <table aria-label={label} className={styles.table}>
        <thead>
          <tr>
            {columns.map(({ header }, column) => (
              <th
                key={column}
                scope="col"
                data-numeric={numeric[column]}
                aria-sort={column === sort.column ? direction : undefined}
              >
                <button
                  type="button"
                  onClick={() =>
                    setSort({
                      column,
                      descending: column === sort.column ? !sort.descending : numeric[column],
                    })
                  }
                >
                  {header}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sorted.slice(0, shown).map((row, index) => (
            <tr
              key={index}
              aria-current={isCurrent?.(row)}
              data-pickable={onPick !== undefined}
              onClick={() => onPick?.(row)}
            >
              {columns.map(({ value, render = value }, column) => (
                <td key={column} data-numeric={numeric[column]}>
                  {onPick && column === 0 ? (
                    <button type="button">{render(row)}</button>
                  ) : (
                    render(row)
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shown && (
        <Button variant="quiet" onClick={() => setShown(2 * shown)}>
          Show more ({formatCount(shown)} of {formatCount(rows.length)} shown)
        </Button>
      )}
    </div>
  );
}
