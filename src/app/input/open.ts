import { create } from 'zustand';
import type { SequenceRecord } from '../../bio/record.ts';
import { describeProblem } from '../../formats/problem.ts';
import type { Reading } from '../../formats/types.ts';
import { readRecords } from '../../workers/client.ts';
import { messageOf } from '../format.ts';
import { queryClient } from '../jobs/queryClient.ts';
import { openLink } from '../share/shareLink.ts';
import { inputOf, textOf, useInput, type Input } from '../state/input.ts';
import { clearNotices, notify } from '../state/notices.ts';
import { openPage } from '../state/route.ts';
import { openRecords, useSession } from '../state/session.ts';
import { claimOf, type FileClaim } from './fileClaims.ts';

/** The reading under way, if any. */
export const useReading = create<AbortController | null>(() => null);

export function stopReading(): void {
  useReading.getState()?.abort();
  useReading.setState(null, true);
}

/** Runs one reading at a time: the latest input wins. */
async function reading(read: (signal: AbortSignal) => Promise<void>): Promise<void> {
  stopReading();
  clearNotices();
  const controller = new AbortController();
  useReading.setState(controller, true);
  try {
    await read(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) refuse([messageOf(error)]);
  } finally {
    if (!controller.signal.aborted) useReading.setState(null, true);
  }
}

/** The text and any open results stay as they are. */
function refuse(problems: string[]): void {
  useInput.setState({ problems, refused: true });
  openPage(null);
}

function show(records: SequenceRecord[], input: Input, tool?: string): void {
  openRecords(records, tool);
  useInput.setState(input);
  openPage(null);
}

function showReading({ records, problems, warnings }: Reading, text: string): void {
  const messages = problems.map(describeProblem);
  if (records.length === 0) refuse(messages);
  else show(records, { ...inputOf(text), problems: messages, warnings });
}

/** Opens records that need no reading, such as an example, in the main figures or a tool. */
export function showRecords(records: SequenceRecord[], tool?: string): void {
  stopReading();
  clearNotices();
  show(records, inputOf(textOf(records)), tool);
}

async function handOver(file: File, claim: FileClaim): Promise<void> {
  try {
    await claim.open(file);
  } catch (error) {
    notify('error', `${file.name}: ${messageOf(error)}`);
  }
}

/** Reads what the text box holds: sequences, a share link, or the text of a claimed file. */
export function openText(): Promise<void> {
  const { text, openedText, refused } = useInput.getState();
  return reading(async (signal) => {
    const fragment = /^\s*https?:\/\/\S*#(v\d+\..*)$/s.exec(text)?.[1];
    if (fragment) {
      openLink(fragment);
    } else if (text === openedText && useSession.getState().records.length > 0) {
      // Reading the text again would lose the annotation that a file or a link brought.
      if (refused) useInput.setState({ problems: [], refused: false });
      void queryClient.refetchQueries(
        { type: 'active', predicate: ({ state }) => state.data === undefined },
        { cancelRefetch: false },
      );
    } else if (!text.trim()) {
      refuse(['There is nothing to read yet. Paste RNA or DNA, drop a file, or try an example.']);
    } else {
      const file = new File([text], 'Pasted text');
      const claim = await claimOf(file);
      if (claim) await handOver(file, claim);
      else showReading(await readRecords(text, { signal }), text);
    }
  });
}

async function merge(readings: Map<File, Reading>): Promise<Reading> {
  if (readings.size === 1) return [...readings.values()][0];
  const { nameRecords } = await import('../../formats/collector.ts');
  const all = [...readings];
  return {
    records: nameRecords(all.flatMap(([, { records }]) => records)),
    problems: all.flatMap(([{ name }, { problems }]) =>
      problems.map((problem) => ({ message: `${name}: ${describeProblem(problem)}` })),
    ),
    warnings: all.flatMap(([{ name }, { warnings }]) =>
      warnings.map((warning) => `${name}: ${warning}`),
    ),
  };
}

/** Opens the files' sequences as one list, then hands each claimed file to its claim. */
export function openFiles(files: readonly File[]): Promise<void> {
  return reading(async (signal) => {
    const readings = new Map<File, Reading>();
    const claimed = new Map<File, FileClaim>();
    for (const file of files) {
      try {
        const claim = await claimOf(file);
        if (claim) claimed.set(file, claim);
        else readings.set(file, await readRecords(file, { signal }));
      } catch (error) {
        signal.throwIfAborted();
        const message = `${file.name} could not be read: ${messageOf(error)}`;
        readings.set(file, { records: [], problems: [{ message }], warnings: [] });
      }
    }
    if (readings.size > 0) {
      const merged = await merge(readings);
      signal.throwIfAborted();
      showReading(merged, textOf(merged.records));
    }
    for (const [file, claim] of claimed) await handOver(file, claim);
  });
}
