import type { ReactNode } from 'react';
import type { Tone } from '../../services/state/notices.ts';
import { Button } from './Button.tsx';
import { Icon } from './Icon.tsx';
import styles from './Notice.module.css';

export interface NoticeProps {
  tone?: Tone;
  /** The way forward: a button or two. */
  action?: ReactNode;
  onDismiss?: () => void;
  children: ReactNode;
}

export function Notice({ tone = 'note', action, onDismiss, children }: NoticeProps): ReactNode {
  return (
    <div role={tone === 'error' ? 'alert' : 'note'} className={styles.notice} data-tone={tone}>
      <Icon name={tone === 'note' ? 'info' : 'warning'} />
      <div className={styles.body}>
        <div>{children}</div>
        {action}
      </div>
      {onDismiss && (
        <Button variant="quiet" icon="close" aria-label="Dismiss" onClick={onDismiss} />
      )}
    </div>
  );
}

const MOST_SHOWN = 200;

/** Several messages as one notice, or nothing if there are none. */
export function Notices({
  messages,
  ...props
}: Omit<NoticeProps, 'children'> & { messages: readonly string[] }): ReactNode {
  if (messages.length === 0) return null;
  if (messages.length === 1) return <Notice {...props}>{messages[0]}</Notice>;
  return (
    <Notice {...props}>
      <ul className={styles.list} tabIndex={messages.length > 3 ? 0 : undefined}>
        {messages.slice(0, MOST_SHOWN).map((message, index) => (
          <li key={index}>{message}</li>
        ))}
        {messages.length > MOST_SHOWN && <li>And {messages.length - MOST_SHOWN} more.</li>}
      </ul>
    </Notice>
  );
}
