import { useEffect, useState, type ReactNode } from 'react';
import { useInput } from '../services/state/input.ts';
import { useRoute } from '../services/state/route.ts';
import styles from './DropAnywhere.module.css';
import { openFiles, openLongPaste, openText } from './input/open.ts';
import { prepare } from './prepare.ts';

const hasFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes('Files') ?? false;

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const files = [...(event.clipboardData?.files ?? [])];
  const inField = event.target instanceof Element && event.target.closest('input, textarea');
  // Office programs put a picture of the copied text on the clipboard as well.
  if (!text.trim() && files.length > 0) {
    event.preventDefault();
    void openFiles(files);
  } else if (text.trim() && !inField && [null, 'batch'].includes(useRoute.getState())) {
    event.preventDefault();
    if (openLongPaste(text)) return;
    useInput.setState({ text });
    void openText({ submitted: false });
  }
}

/** Takes files dropped, and text pasted, anywhere on the page. */
export function DropAnywhere(): ReactNode {
  // Entering a child fires before leaving its parent, so the count is zero only outside the page.
  const [depth, setDepth] = useState(0);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onDrag = (
      type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
      handle?: (event: DragEvent) => void,
    ): void =>
      addEventListener(
        type,
        (event) => {
          if (!hasFiles(event)) return;
          event.preventDefault();
          handle?.(event);
        },
        { signal },
      );

    onDrag('dragenter', () => {
      prepare();
      setDepth((count) => count + 1);
    });
    onDrag('dragover');
    onDrag('dragleave', () => setDepth((count) => Math.max(count - 1, 0)));
    onDrag('drop', ({ dataTransfer }) => {
      setDepth(0);
      void openFiles([...(dataTransfer?.files ?? [])]);
    });
    addEventListener('paste', onPaste, { signal });
    return () => listening.abort();
  }, []);

  return (
    depth > 0 && (
      <div className={styles.veil}>
        <p>Drop to open</p>
      </div>
    )
  );
}
