import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef, type ReactNode } from 'react';
import { columnsOf, NAME, NUMBER, STATUS, type Column } from '../../../analysis/tables/batch.ts';
import { capitalise } from '../../../bio/format.ts';
import table from '../../components/controls/SortableTable.module.css';
import type { Batch } from '../../services/batch/batch.ts';
import { describeRow } from '../../services/batch/describe.ts';
import { openRow } from '../../services/batch/openRecord.ts';
import { useSession } from '../../services/state/session.ts';
import type { Arrangement } from './arrange.ts';
import styles from './batch.module.css';

const ROW_HEIGHT = 34;

export interface BatchTableProps {
  batch: Batch;
  /** The records' indices, in the order of the rows. */
  order: readonly number[];
  arrangement: Arrangement;
  onSort: (sort: Column, descending: boolean) => void;
}

function Cell({
  batch,
  column,
  index,
}: {
  batch: Batch;
  column: Column;
  index: number;
}): ReactNode {
  const { progress } = batch;
  if (column === NAME) {
    const { id, description } = progress.records[index];
    return (
      <td title={description ? `${id} ${description}` : id}>
        <button type="button">{id}</button>
      </td>
    );
  }
  if (column === STATUS) {
    const status = describeRow(batch, index);
    return <td data-status={status}>{status}</td>;
  }
  const value = Number(column.value(progress, index));
  return <td data-numeric>{Number.isNaN(value) ? '' : column.format?.(value)}</td>;
}

export function BatchTable({ batch, order, arrangement, onSort }: BatchTableProps): ReactNode {
  const { progress } = batch;
  const { sort, descending } = arrangement;
  const columns = columnsOf(progress.plan);
  const selected = useSession((session) => session.selected);
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing here is memoised on it
  const list = useVirtualizer({
    count: order.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  const items = list.getVirtualItems();
  const direction = descending ? 'descending' : 'ascending';

  return (
    <div ref={scroller} className={styles.scroller}>
      <table
        aria-label="Batch"
        aria-rowcount={order.length + 1}
        className={`${table.table} ${styles.table}`}
      >
        <thead>
          <tr aria-rowindex={1}>
            {columns.map((column) => (
              <th
                key={column.header}
                scope="col"
                title={capitalise(column.meaning)}
                data-column={column.header}
                data-numeric={column.format !== undefined}
                aria-sort={column === sort ? direction : undefined}
              >
                <button
                  type="button"
                  onClick={() => {
                    const highestFirst = column.format !== undefined && column !== NUMBER;
                    onSort(column, column === sort ? !descending : highestFirst);
                    list.scrollToOffset(0);
                  }}
                >
                  {column.header}
                </button>
              </th>
            ))}
            <th scope="col" data-column="Notes">
              Notes
            </th>
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden style={{ height: items.at(0)?.start ?? 0 }} />
          {items.map(({ index: rowIndex }) => {
            const index = order[rowIndex];
            const notes = progress.notes(index);
            return (
              <tr
                key={index}
                aria-rowindex={rowIndex + 2}
                aria-current={index === selected}
                data-pickable
                style={{ height: ROW_HEIGHT }}
                onClick={() => void openRow(index)}
              >
                {columns.map((column) => (
                  <Cell key={column.header} batch={batch} column={column} index={index} />
                ))}
                <td className="hint" title={notes}>
                  {notes}
                </td>
              </tr>
            );
          })}
          <tr aria-hidden style={{ height: list.getTotalSize() - (items.at(-1)?.end ?? 0) }} />
        </tbody>
      </table>
    </div>
  );
}
