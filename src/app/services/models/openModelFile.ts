import { messageOf } from '../../../analysis/errors.ts';
import { plural } from '../../../bio/format.ts';
import type { ModelInfo } from '../../../inference/models/types.ts';
import { modelJobs } from '../../../workers/client.ts';
import { dismiss, notify, type NoticeAction } from '../state/notices.ts';
import { chooseModel, useSession } from '../state/session.ts';
import { needed } from './sizes.ts';
import { addFile } from './transfers.ts';
import { refreshModelState } from './useModelState.ts';

/** The latest message about each model, which its next file outdates. */
const said = new Map<string, string>();

function say({ id }: ModelInfo, message: string, ...actions: NoticeAction[]): void {
  dismiss(said.get(id) ?? '');
  said.set(id, message);
  notify('note', message, ...actions);
}

async function announce(info: ModelInfo): Promise<void> {
  const missing = needed((await modelJobs.run('modelState', info)).missing);
  if (missing.length > 0) {
    const names = missing.map(({ name }) => name).join(', ');
    return say(info, `${info.name} needs ${plural(missing.length, 'more file')}: ${names}.`);
  }
  const message = `${info.name} is ready.`;
  if (useSession.getState().settings.models[info.analysis] === info.id) return say(info, message);
  const run = (): void => {
    chooseModel(info);
    dismiss(message);
  };
  return say(info, message, { label: `Use ${info.name}`, run });
}

/** A model's file that was dropped anywhere. The chosen models stay as they are. */
export async function openModelFile(file: File): Promise<void> {
  const controller = new AbortController();
  const checking = `Checking ${file.name}…`;
  notify('note', checking, { label: 'Cancel', run: () => controller.abort() });
  try {
    const { info } = await addFile(file, undefined, controller.signal);
    await Promise.all([refreshModelState(info), announce(info)]);
  } catch (error) {
    if (!controller.signal.aborted) notify('error', messageOf(error));
  } finally {
    dismiss(checking);
  }
}
