import { useId, useState, type ReactNode } from 'react';
import { formatCount } from '../../../../bio/format.ts';
import { findRanges, MOST_MATCHES } from '../../../../bio/search.ts';
import type { Range } from '../../../../bio/sequence.ts';
import { fitRange, spanOf } from '../../../../viz/axis/range.ts';
import { Button } from '../../../components/controls/Button.tsx';
import { setView, useRecord } from '../../../services/state/session.ts';
import styles from './explore.module.css';

/** A short place is shown among this many bases. */
const LEAST_SHOWN = 40;

/** The region box. Enter goes on to the next match of a motif. */
export function GoTo(): ReactNode {
  const record = useRecord();
  const id = useId();
  const [text, setText] = useState('');
  const [found, setFound] = useState<{ ranges: Range[]; at: number } | string>();
  const error = typeof found === 'string' ? found : undefined;
  const matches = typeof found === 'object' ? found : undefined;

  function go(step: number): void {
    const ranges = matches?.ranges ?? findRanges(record, text);
    if (typeof ranges === 'string') return setFound(ranges);
    const at = matches ? (matches.at + step + ranges.length) % ranges.length : 0;
    const selection = ranges[at];
    const span = Math.max(spanOf(selection), LEAST_SHOWN);
    const start = selection.start - (span - spanOf(selection)) / 2;
    setView({ selection, range: fitRange(start, span, record.sequence.length) });
    setFound({ ranges, at });
  }

  const count = matches?.ranges.length ?? 0;
  return (
    <form
      role="search"
      className={`row ${styles.goTo}`}
      onSubmit={(event) => {
        event.preventDefault();
        go(1);
      }}
    >
      <label htmlFor={id}>Go to</label>
      <input
        id={id}
        type="search"
        className={styles.input}
        placeholder="20-45, or a motif such as GNRA"
        autoComplete="off"
        spellCheck={false}
        aria-invalid={error !== undefined}
        aria-describedby={`${id}-note`}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setFound(undefined);
        }}
      />
      {count > 1 && (
        <>
          <Button variant="quiet" icon="back" aria-label="Previous match" onClick={() => go(-1)} />
          <Button variant="quiet" icon="forward" aria-label="Next match" onClick={() => go(1)} />
        </>
      )}
      <span id={`${id}-note`} aria-live="polite" className={error ? styles.error : 'hint'}>
        {error}
        {matches &&
          !/\d/.test(text) &&
          `Match ${formatCount(matches.at + 1)} of ${count === MOST_MATCHES ? 'the first ' : ''}${formatCount(count)}`}
      </span>
    </form>
  );
}
