import { create } from 'zustand';
import type { SequenceRecord } from '../../../bio/record.ts';
import { inputOf, textOf, useInput, type Input } from './input.ts';
import { clearNotices } from './notices.ts';
import { openPage, useRoute } from './route.ts';
import { openRecords, useSession } from './session.ts';

/** The reading under way, if any. */
export const useReading = create<AbortController | null>(() => null);

export function stopReading(): void {
  useReading.getState()?.abort();
  useReading.setState(null, true);
}

/** The analysis, unless the batch page is open and has several records to show. */
export function showPage(): void {
  if (useRoute.getState() !== 'batch' || useSession.getState().records.length < 2) openPage(null);
}

export function showInput(records: SequenceRecord[], input: Input, tool?: string): void {
  openRecords(records, tool);
  useInput.setState(input);
  showPage();
}

/** Opens records that need no reading, such as an example, in the main figures or a tool. */
export function showRecords(records: SequenceRecord[], tool?: string): void {
  stopReading();
  clearNotices();
  showInput(records, inputOf(textOf(records)), tool);
}
