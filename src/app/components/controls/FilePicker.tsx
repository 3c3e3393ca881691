import { use, useRef, type ReactNode } from 'react';
import { OpenFiles } from '../../services/files/handlers.ts';
import { Button, type ButtonProps } from './Button.tsx';

export interface FilePickerProps extends Omit<ButtonProps, 'onClick'> {
  /** By default, the files are treated as if they had been dropped. */
  onFiles?: (files: File[]) => unknown;
}

export function FilePicker({ onFiles, ...button }: FilePickerProps): ReactNode {
  const openFiles = use(OpenFiles);
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon="file" {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Lets the same file be picked again once it has been corrected.
          target.value = '';
          if (files.length > 0) (onFiles ?? openFiles)(files);
        }}
      />
    </>
  );
}
