import type { ReactNode } from 'react';
import { InputNotices } from '../components/InputNotices.tsx';
import { Button } from '../components/controls/Button.tsx';
import { FilePicker } from '../components/controls/FilePicker.tsx';
import { Icon } from '../components/controls/Icon.tsx';
import { Menu } from '../components/controls/Menu.tsx';
import { useInput } from '../services/state/input.ts';
import { EXAMPLES, MORE_EXAMPLES, openExample } from './examples/examples.ts';
import styles from './InputPanel.module.css';
import { openLongPaste, openText } from './input/open.ts';
import { prepare } from './prepare.ts';

const EXAMPLE_ITEMS = [...EXAMPLES, ...MORE_EXAMPLES].map((example) => ({
  label: example.name,
  hint: example.accession,
  onSelect: () => void openExample(example),
}));

/** One word that is not bases, or one HGVS name. Enter sends it, as in a search box. */
const ONE_NAME = /^ *(?![ACGTUN]+ *$)\w[\w.()-]{1,40}(?::.{1,200})? *$/i;

/** The text box. It shrinks to a bar once there are results, and keeps its text. */
export function InputPanel({ compact }: { compact: boolean }): ReactNode {
  const { text, refused } = useInput();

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
          placeholder="Paste RNA or DNA, name a gene, variant or region (HBB, rs334), or drop files anywhere on the page"
          autoFocus={!compact}
          autoCapitalize="off"
          autoComplete="off"
          autoCorrect="off"
          spellCheck={false}
          value={text}
          onPointerDown={prepare}
          onPaste={(event) => {
            const { selectionStart, selectionEnd } = event.currentTarget;
            const replacesAll = selectionEnd - selectionStart === text.length;
            if (replacesAll && openLongPaste(event.clipboardData.getData('text/plain'))) {
              event.preventDefault();
            }
          }}
          onChange={({ target }) => {
            prepare();
            useInput.setState({ text: target.value });
          }}
          onKeyDown={(event) => {
            const { key, ctrlKey, metaKey, shiftKey, nativeEvent } = event;
            if (key !== 'Enter' || nativeEvent.isComposing) return;
            if (!ctrlKey && !metaKey && (shiftKey || !ONE_NAME.test(text))) return;
            event.preventDefault();
            void openText();
          }}
        />
        <div className={styles.actions}>
          {compact ? (
            <Menu variant="quiet" label="Examples" items={EXAMPLE_ITEMS} />
          ) : (
            <p className={styles.privacy}>
              <Icon name="lock" />
              Your sequences never leave your browser
            </p>
          )}
          <FilePicker variant={compact ? 'quiet' : 'plain'}>Open file</FilePicker>
          <Button type="submit" variant={compact ? 'plain' : 'primary'} title="Ctrl+Enter">
            Analyse
          </Button>
        </div>
      </form>
      <InputNotices />
    </div>
  );
}
