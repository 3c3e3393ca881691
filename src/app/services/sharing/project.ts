import { safeFileName } from '../../../formats/export/fileName.ts';
import { readProject, writeProject } from '../../../formats/project.ts';
import { decodeText } from '../../../formats/text.ts';
import { withBatchResults } from '../batch/projectResults.ts';
import { download } from '../files/download.ts';
import { collectResults, storeResults } from '../jobs/storedResults.ts';
import { openPage } from '../state/route.ts';
import { useSession } from '../state/session.ts';
import { showSession } from './shareLink.ts';

const MAX_PROJECT_BYTES = 500 * 1024 * 1024;

export function saveProject(): void {
  const session = useSession.getState();
  const name = `${safeFileName(session.records[session.selected].id)}.ribolens.json`;
  void download(name, async () => {
    const results = await withBatchResults(collectResults(session.records));
    return writeProject({ session, results });
  });
}

export async function openProject(file: File): Promise<void> {
  if (file.size > MAX_PROJECT_BYTES) throw new Error('A project file may be 500 MB at most.');
  const reading = readProject(await textOf(file));
  if ('message' in reading) throw new Error(reading.message);
  const { session, results } = reading.project;
  storeResults(session.records, results);
  showSession(session);
  openPage(null);
}

async function textOf(file: File): Promise<string> {
  const text = await file.text();
  // A file as we wrote it may be larger than the general decoder allows.
  return text.startsWith('{')
    ? text
    : decodeText(new Uint8Array(await file.arrayBuffer()), file.name).text;
}
