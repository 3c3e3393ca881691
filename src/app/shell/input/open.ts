import { messageOf } from '../../../analysis/errors.ts';
import { describeProblem } from '../../../formats/problem.ts';
import type { Reading } from '../../../formats/types.ts';
import { fileJobs, readRecords } from '../../../workers/client.ts';
import type { FileRole } from '../../../workers/jobs/findGenome.ts';
import type { ReadInput } from '../../../workers/jobs/read.ts';
import { findHandler, type FileHandler } from '../../services/files/handlers.ts';
import { queryClient } from '../../services/jobs/queryClient.ts';
import { openLink } from '../../services/sharing/shareLink.ts';
import { useGenome } from '../../services/state/genome.ts';
import { inputOf, textOf, useInput } from '../../services/state/input.ts';
import { clearNotices, notify } from '../../services/state/notices.ts';
import { showInput, showPage, stopReading, useReading } from '../../services/state/reading.ts';
import { useSession } from '../../services/state/session.ts';
import { closeLookup } from '../lookup/state.ts';
import { FILE_HANDLERS } from './fileHandlers.ts';

const MAX_TYPED_LENGTH = 1_000_000;
/** Text that starts like this holds no names, so the look-up code need not load. */
const SEQUENCE_START = /^\s*(?:>|[ACGTUN]{8}|$)/i;
const NO_SEQUENCES =
  'This is annotation, with no sequence. Open the sequences first, or drop both together.';

/** Runs one reading at a time: the latest input wins. */
async function reading(read: (signal: AbortSignal) => Promise<void>): Promise<void> {
  stopReading();
  clearNotices();
  closeLookup();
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
  showPage();
}

/** The box then holds the records as FASTA, since its bare lines would be joined again. */
function readLinesApart(input: ReadInput): Promise<void> {
  return reading(async (signal) => {
    const options = { separateLines: true };
    const found = await fileJobs.run('read', { input, options }, { signal });
    await showReading(found, input, textOf(found.records), signal);
  });
}

async function showReading(
  found: Reading,
  input: ReadInput,
  text: string,
  signal: AbortSignal,
): Promise<void> {
  const { records, annotation, warnings } = found;
  const problems = found.problems.map(describeProblem);
  const separateLines = found.joinedLines && (() => void readLinesApart(input));
  if (records.length > 0)
    return showInput(records, { ...inputOf(text), problems, warnings, separateLines });
  if (!annotation) return refuse(problems);
  if (useSession.getState().records.length === 0) return refuse([NO_SEQUENCES, ...problems]);
  const { annotateOpenRecords } = await import('./annotate.ts');
  signal.throwIfAborted();
  const notes = [...annotateOpenRecords(annotation), ...warnings];
  useInput.setState({ ...inputOf(useInput.getState().openedText), problems, warnings: notes });
  showPage();
}

async function handOver(file: File, handler: FileHandler): Promise<void> {
  try {
    await handler.open(file);
  } catch (error) {
    notify('error', `${file.name}: ${messageOf(error)}`);
  }
}

/**
 * Reads what the text box holds: sequences, names, a share link, or the text of another kind of
 * file. A stray paste on the page is not `submitted`, and is never looked up unasked.
 */
export function openText({ submitted = true } = {}): Promise<void> {
  const { text, openedText, refused } = useInput.getState();
  return reading(async (signal) => {
    const fragment = /^\s*https?:\/\/\S*#(v\d+\..*)$/s.exec(text)?.[1];
    if (fragment) return void openLink(fragment);

    const lookup = SEQUENCE_START.test(text) ? undefined : await import('../lookup/actions.ts');
    signal.throwIfAborted();
    if (await lookup?.openNames(text, submitted, signal)) return;
    if (text === openedText && useSession.getState().records.length > 0) {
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
      const handler = await findHandler(file, FILE_HANDLERS, signal);
      if (handler) await handOver(file, handler);
      else await showReading(await readRecords(text, { signal }), text, text, signal);
    }
    await lookup?.offerAlternative(text, signal);
  });
}

/** Opens a genome with its annotation, or annotation for the open genome. Gives the other files. */
async function takeGenome(files: readonly File[], signal: AbortSignal): Promise<File[]> {
  const roles = await fileJobs.run('findGenome', files, { signal });
  const withRole = (...wanted: FileRole[]): File[] =>
    files.filter((_, k) => wanted.includes(roles[k]));
  const open = roles.every((role) => role === 'annotation') ? useGenome.getState() : null;
  const sequence = open?.sequenceFiles ?? withRole('genome');
  if (sequence.length === 0) return withRole('annotation', 'other');
  const { openGenomeFiles } = await import('../../tools/variants/genome.ts');
  await openGenomeFiles(sequence, withRole('annotation'), signal);
  return withRole('other');
}

/** Opens the files' sequences as one list, then gives each other file to its handler. */
export function openFiles(files: readonly File[]): Promise<void> {
  return reading(async (signal) => {
    const sequenceFiles: File[] = [];
    const handled = new Map<File, FileHandler>();
    for (const file of await takeGenome(files, signal)) {
      // The reader names a file that cannot be opened.
      const handler = await findHandler(file, FILE_HANDLERS, signal).catch(() => undefined);
      if (handler) handled.set(file, handler);
      else sequenceFiles.push(file);
    }
    signal.throwIfAborted();
    if (sequenceFiles.length > 0) {
      const found = await fileJobs.run('read', sequenceFiles, { signal });
      await showReading(found, sequenceFiles, textOf(found.records), signal);
    }
    for (const [file, handler] of handled) await handOver(file, handler);
  });
}

/** Opens a paste as a file if the text box would be sluggish with it, and says whether it did. */
export function openLongPaste(text: string): boolean {
  if (text.length > MAX_TYPED_LENGTH) void openFiles([new File([text], 'Pasted text')]);
  return text.length > MAX_TYPED_LENGTH;
}
