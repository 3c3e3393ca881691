import type { Assignment } from '../../../analysis/evaluation/assign.ts';
import { fileJobs } from '../../../workers/client.ts';
import type { MatchedFile } from '../../../workers/jobs/readMeasurements.ts';
import { messageOf } from '../../../analysis/errors.ts';
import { dismiss, notify, type Tone } from '../../services/state/notices.ts';
import { showRecords } from '../../services/state/reading.ts';
import { openPage } from '../../services/state/route.ts';
import { selectRecord, setSettings, setView, useSession } from '../../services/state/session.ts';
import { attach, changeSettings } from './entries.ts';

const TOOL = 'measurements';
const MOST_NAMED = 3;
const MOST_OFFERED = 24;

function inBrief(file: string, messages: readonly string[]): string {
  const more = messages.length - MOST_NAMED;
  const text = messages.slice(0, MOST_NAMED).join(' ') + (more > 0 ? ` And ${more} more.` : '');
  return text.startsWith(file) ? text : `${file}: ${text}`;
}

function tell(tone: Tone, file: string, messages: readonly string[]): void {
  if (messages.length > 0) notify(tone, inBrief(file, messages));
}

function show(file: string, { matches, mismatches }: Assignment, read: MatchedFile): void {
  attach(file, matches);
  const { selected } = useSession.getState();
  const { record, measurement } = matches.find((match) => match.record === selected) ?? matches[0];
  selectRecord(record);
  const strand = measurement.kind === 'exons' && measurement.transcripts.at(0)?.strand;
  if (strand) setSettings({ strand });
  changeSettings({ batch: null });
  setView({ tool: TOOL });
  openPage(null);
  tell('warning', file, [...read.problems, ...mismatches]);
  tell('note', file, read.warnings);
}

function askForColumn(file: File, columns: readonly string[]): void {
  const question = `${file.name}: Which column holds the reactivity?`;
  const choose = (column: string): void => {
    dismiss(question);
    openMeasurements(file, column).catch((error: unknown) =>
      tell('error', file.name, [messageOf(error)]),
    );
  };
  notify(
    'warning',
    question,
    ...columns.slice(0, MOST_OFFERED).map((label) => ({ label, run: () => choose(label) })),
  );
}

/**
 * Matches a file of measurements to the open records. If it fits none, its own sequences open in
 * their place: at once, unless the user is in the tool and so meant it for these records.
 */
export async function openMeasurements(file: File, column?: string): Promise<void> {
  const { records, selected, view } = useSession.getState();
  const read = await fileJobs.run('readMeasurements', { file, records, selected, column });
  // Other records have been opened since, and the matches are not theirs.
  if (useSession.getState().records !== records) return openMeasurements(file, column);
  if (read.columns) return askForColumn(file, read.columns);
  const { own, matches, mismatches, problems } = read;
  if (matches.length > 0) return show(file.name, read, read);

  if (!own) {
    const lacksSequence = records.length === 0 && mismatches.length > 0;
    const why = lacksSequence ? ['It has no sequence. Open that first, or drop both.'] : mismatches;
    return tell('error', file.name, [...problems, ...why]);
  }
  const run = (): void => {
    showRecords(own.records, TOOL);
    show(file.name, own, read);
  };
  if (records.length === 0 || view.tool !== TOOL) return run();
  notify('error', inBrief(file.name, mismatches), { label: 'Open its own sequence', run });
}
