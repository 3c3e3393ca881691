import type { ReactNode } from 'react';
import { plural } from '../../bio/format.ts';
import { download } from '../services/files/download.ts';
import { useInput } from '../services/state/input.ts';
import { stopReading, useReading } from '../services/state/reading.ts';
import styles from './InputNotices.module.css';
import { Button } from './controls/Button.tsx';
import { Notice, Notices } from './controls/Notice.tsx';

/** More problems than this are offered as a file. */
const MOST_LISTED = 50;

function Problems(): ReactNode {
  const problems = useInput((input) => input.problems);
  const refused = useInput((input) => input.refused);
  const more = problems.length - MOST_LISTED;
  const messages = problems.slice(0, MOST_LISTED);
  if (more > 0) messages.push(`And ${plural(more, 'other problem')}.`);
  if (!refused && problems.length > 0) {
    messages.unshift(
      `${plural(problems.length, 'part')} of the input could not be read. The rest is below.`,
    );
  }
  const save = (): void => void download('problems.txt', () => `${problems.join('\n')}\n`);
  return (
    <Notices
      tone={refused ? 'error' : 'warning'}
      messages={messages}
      action={more > 0 && <Button onClick={save}>Download the list</Button>}
      onDismiss={() => useInput.setState({ problems: [], refused: false })}
    />
  );
}

/** The reading under way, and what became of the last one. */
export function InputNotices(): ReactNode {
  const warnings = useInput((input) => input.warnings);
  const reading = useReading() !== null;
  return (
    <>
      {reading && (
        <div className={styles.reading}>
          <Notice action={<Button onClick={stopReading}>Stop reading</Button>}>
            Reading the input…
          </Notice>
        </div>
      )}
      <Problems />
      <Notices messages={warnings} onDismiss={() => useInput.setState({ warnings: [] })} />
    </>
  );
}
