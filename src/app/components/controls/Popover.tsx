import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { Button, type ButtonProps } from './Button.tsx';
import styles from './Popover.module.css';

export interface PopoverProps {
  /** The button that opens it. */
  button: ButtonProps;
  children: (close: () => void) => ReactNode;
}

const EDGE = 8;
/** With fewer pixels than this under its button, the panel opens upwards. */
const LEAST_ROOM = 200;

/** A panel under a button, which Escape, a click elsewhere or tabbing away closes. */
export function Popover({ button, children }: PopoverProps): ReactNode {
  const [open, setOpen] = useState(false);
  const [above, setAbove] = useState(false);
  const [trigger, setTrigger] = useState<HTMLButtonElement | null>(null);
  const panel = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (!open) return undefined;
    const listening = new AbortController();
    for (const type of ['pointerdown', 'focusin']) {
      document.addEventListener(
        type,
        ({ target }) => {
          if (!trigger?.parentElement?.contains(target as Node)) setOpen(false);
        },
        { signal: listening.signal },
      );
    }
    return () => listening.abort();
  }, [open, trigger]);

  useLayoutEffect(() => {
    if (!panel.current) return;
    const { left } = panel.current.getBoundingClientRect();
    if (left < EDGE) panel.current.style.translate = `${EDGE - left}px`;
  }, [open]);

  function close(): void {
    setOpen(false);
    trigger?.focus();
  }

  return (
    <div
      className={styles.anchor}
      onKeyDown={({ key }) => {
        if (key === 'Escape') close();
      }}
    >
      <Button
        {...button}
        ref={setTrigger}
        aria-expanded={open}
        onClick={({ currentTarget }) => {
          setAbove(innerHeight - currentTarget.getBoundingClientRect().bottom < LEAST_ROOM);
          setOpen(!open);
        }}
      />
      {open && (
        <div ref={panel} className={styles.panel} data-above={above}>
          {children(close)}
        </div>
      )}
    </div>
  );
}
