import { create } from 'zustand';
import type { SequenceRecord } from '../../../bio/record.ts';

/** The text box, and what became of the last input. */
export interface Input {
  text: string;
  /** The text that stands for the open records. */
  openedText: string;
  problems: string[];
  /** Whether the problems left nothing to open. */
  refused: boolean;
  warnings: string[];
  /** Reads the input again with each bare line as a sequence, if any were joined. */
  separateLines?: () => void;
}

const MAX_SHOWN_LENGTH = 100_000;

export const useInput = create<Input>(() => inputOf(''));

export function inputOf(text: string): Input {
  return {
    text,
    openedText: text,
    problems: [],
    refused: false,
    warnings: [],
    separateLines: undefined,
  };
}

/** Records as FASTA for the text box, or nothing if they would make it sluggish. */
export function textOf(records: readonly SequenceRecord[]): string {
  let text = '';
  for (const { id, description, sequence } of records) {
    text += `>${id}${description ? ` ${description}` : ''}\n${sequence}\n`;
    if (text.length > MAX_SHOWN_LENGTH) return '';
  }
  return text.trimEnd();
}
