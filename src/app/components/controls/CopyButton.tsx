import { useEffect, useState, type ReactNode } from 'react';
import { notify } from '../../services/state/notices.ts';
import { Button, type ButtonProps } from './Button.tsx';

export interface CopyButtonProps extends Omit<ButtonProps, 'onClick'> {
  /** Gives the text, or undefined if it has told the user why there is none. */
  text: () => string | undefined;
  /** Where to find the text if the browser withholds the clipboard. */
  otherwise?: string;
}

export function CopyButton({
  text,
  otherwise = 'Select the text and copy it yourself.',
  icon = 'copy',
  ...props
}: CopyButtonProps): ReactNode {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return undefined;
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    const value = text();
    if (value === undefined) return;
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      notify('warning', `The browser did not allow copying. ${otherwise}`);
    }
  }

  return (
    <>
      <Button {...props} icon={copied ? 'check' : icon} onClick={() => void copy()} />
      <span className="visually-hidden" aria-live="polite">
        {copied && 'Copied'}
      </span>
    </>
  );
}
