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
      {notices.map(({ tone, message, actions }) => (
        <Notice
          key={message}
          tone={tone}
          action={
            actions.length > 0 && (
              <div className="row">
                {actions.map(({ label, run }) => (
                  <Button key={label} onClick={run}>
                    {label}
                  </Button>
                ))}
              </div>
            )
          }
          onDismiss={() => dismiss(message)}
        >
          {message}
        </Notice>
      ))}
    </div>
  );
}
