import { useVirtualizer } from '@tanstack/react-virtual';
import { useDeferredValue, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { formatCount, plural } from '../../../bio/format.ts';
import { Field } from '../../components/controls/Field.tsx';
import { openRecord } from '../../services/batch/openRecord.ts';
import { useSession } from '../../services/state/session.ts';
import { BatchLink } from '../batch/BatchLink.tsx';
import { matching } from '../batch/arrange.ts';
import styles from './RecordList.module.css';

const ROW_HEIGHT = 50;
const FILTER_FROM = 9;

export function RecordList(): ReactNode {
  const records = useSession((session) => session.records);
  const selected = useSession((session) => session.selected);
  const [filter, setFilter] = useState('');
  const wanted = useDeferredValue(records.length < FILTER_FROM ? '' : filter);
  const matches = useMemo(() => matching(records, wanted), [records, wanted]);

  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing here is memoised on it
  const list = useVirtualizer({
    count: matches.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  useEffect(
    () => list.scrollToIndex(Math.max(matches.indexOf(selected), 0)),
    [list, matches, selected],
  );

  return (
    <div className={styles.records}>
      <p className={styles.count}>{plural(records.length, 'record')}</p>
      <BatchLink />
      {records.length >= FILTER_FROM && (
        <Field label="Filter by name">
          {(control) => (
            <input
              {...control}
              type="search"
              value={filter}
              onChange={({ target }) => setFilter(target.value)}
            />
          )}
        </Field>
      )}
      {matches.length === 0 && <p className="hint">No name matches.</p>}
      <nav ref={scroller} aria-label="Records" className={styles.scroller}>
        <ul style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => {
            const { id, description, sequence, warnings } = records[matches[index]];
            return (
              <li
                key={matches[index]}
                style={{ top: start, height: ROW_HEIGHT }}
                aria-posinset={index + 1}
                aria-setsize={matches.length}
              >
                <button
                  type="button"
                  title={description ? `${id} ${description}` : id}
                  aria-current={matches[index] === selected}
                  onClick={() => void openRecord(matches[index])}
                >
                  <span>{id}</span>{' '}
                  <span className="hint">
                    {formatCount(sequence.length)} nt
                    {warnings.length > 0 && ` · ${plural(warnings.length, 'note')}`}
                  </span>
                </button>
              </li>
            );
          })}
        </ul>
      </nav>
    </div>
  );
}
