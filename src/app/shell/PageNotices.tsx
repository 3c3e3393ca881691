import { useEffect, useRef, type ReactNode } from 'react';
import { Button } from '../components/controls/Button.tsx';
import { Notice } from '../components/controls/Notice.tsx';
import { useBackend } from '../services/jobs/useBackend.ts';
import { dismiss, useNotices } from '../services/state/notices.ts';

export function PageNotices(): ReactNode {
  const { notices } = useNotices();
  const { fellBack, note } = useBackend();
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (notices.length > 0) box.current?.scrollIntoView({ block: 'nearest' });
  }, [notices]);

  return (
    <div ref={box} className="stack" aria-live="polite">
      {fellBack && <Notice tone="warning">{note}</Notice>}
      {notices.map(({ tone, message, action }) => (
        <Notice
          key={message}
          tone={tone}
          action={action && <Button onClick={action.run}>{action.label}</Button>}
          onDismiss={() => dismiss(message)}
        >
          {message}
        </Notice>
      ))}
    </div>
  );
}
