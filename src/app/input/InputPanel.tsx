import type { ReactNode } from 'react';
import { plural } from '../format.ts';
import { useInput } from '../state/input.ts';
import { Button } from '../ui/Button.tsx';
import { Icon } from '../ui/Icon.tsx';
import { Menu } from '../ui/Menu.tsx';
import { Notice, Notices } from '../ui/Notice.tsx';
import { EXAMPLES, openExample } from './examples.ts';
import { FilePicker } from './FilePicker.tsx';
import styles from './InputPanel.module.css';
import { openText, stopReading, useReading } from './open.ts';
import { prepare } from './prepare.ts';

const EXAMPLE_ITEMS = EXAMPLES.map((example) => ({
  label: example.name,
  hint: example.accession,
  onSelect: () => void openExample(example),
}));

/** The text box. It shrinks to a bar once there are results, and keeps its text. */
export function InputPanel({ compact }: { compact: boolean }): ReactNode {
  const { text, problems, refused, warnings } = useInput();
  const reading = useReading() !== null;
  const skipped = `${plural(problems.length, 'part')} of the input could not be read. The rest is below.`;

  return (
    <div className="stack">
      <form
        className={styles.panel}
        data-compact={compact}
        onSubmit={(event) => {
          event.preventDefault();
          void openText();
        }}
      >
        <textarea
          aria-label="Sequence"
          aria-invalid={refused}
          placeholder="Paste RNA or DNA, bare or as FASTA, or drop files anywhere on the page"
          autoFocus={!compact}
          autoCapitalize="off"
          autoComplete="off"
          autoCorrect="off"
          spellCheck={false}
          value={text}
          onPointerDown={prepare}
          onChange={({ target }) => {
            prepare();
            useInput.setState({ text: target.value });
          }}
          onKeyDown={({ key, ctrlKey, metaKey }) => {
            if (key === 'Enter' && (ctrlKey || metaKey)) void openText();
          }}
        />
        <div className={styles.actions}>
          {compact ? (
            <Menu variant="quiet" label="Examples" items={EXAMPLE_ITEMS} />
          ) : (
            <p className={styles.privacy}>
              <Icon name="lock" />
              Nothing leaves your browser
            </p>
          )}
          <FilePicker variant={compact ? 'quiet' : 'plain'}>Open file</FilePicker>
          <Button type="submit" variant={compact ? 'plain' : 'primary'} title="Ctrl+Enter">
            Analyse
          </Button>
        </div>
      </form>
      {reading && (
        <div className={styles.reading}>
          <Notice action={<Button onClick={stopReading}>Stop reading</Button>}>
            Reading the input…
          </Notice>
        </div>
      )}
      <Notices
        tone={refused ? 'error' : 'warning'}
        messages={refused || problems.length === 0 ? problems : [skipped, ...problems]}
        onDismiss={() => useInput.setState({ problems: [], refused: false })}
      />
      <Notices messages={warnings} onDismiss={() => useInput.setState({ warnings: [] })} />
    </div>
  );
}
