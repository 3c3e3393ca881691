import { CheckpointError } from '../checkpoints/checkpoint.ts';
import { readCheckpoint } from '../checkpoints/read.ts';
import type { ModelInfo } from '../models/types.ts';
import type { Slot } from './types.ts';
import { verify, type ContentCheck } from './verify.ts';

export interface Candidate {
  name: string;
  bytes: Uint8Array;
  sha256: string;
  /** The model that the user meant the file for, if they said. */
  target?: ModelInfo;
}

const slotsOf = (models: readonly ModelInfo[]): Slot[] =>
  models.flatMap((info) => info.files.map((file) => ({ info, file })));

/** The slot whose pinned hash this is. Rejects the file of a model other than the target. */
export function byHash(
  models: readonly ModelInfo[],
  { sha256, target }: Pick<Candidate, 'sha256' | 'target'>,
): Slot | undefined {
  const slot = slotsOf(models).find(({ file }) => file.sha256 === sha256);
  if (!slot || !target || slot.info.id === target.id) return slot;
  throw new CheckpointError(`It belongs to ${slot.info.name}, not to ${target.name}.`);
}

/** Finds the model that a file belongs to, by its hash or else by its tensors' names and shapes. */
export async function identify(
  models: readonly ModelInfo[],
  candidate: Candidate,
  check: ContentCheck,
): Promise<Slot> {
  const pinned = byHash(models, candidate);
  if (pinned) return pinned;

  const { name, bytes, target } = candidate;
  const isNamed = ({ file }: Slot): boolean => [file.name, file.otherNames].flat().includes(name);
  // A file that has a pinned file's name, but not its hash, is a bad copy and no other model.
  const namesake = slotsOf(models).find((slot) => slot.file.sha256 && isNamed(slot));
  if (namesake) await verify(bytes, namesake.file);

  const open = slotsOf(target ? [target] : models)
    .filter(({ file }) => !file.sha256)
    .sort((a, b) => Number(isNamed(b)) - Number(isNamed(a)));
  const errors: unknown[] = [];
  for (const slot of open) {
    try {
      await check(slot, bytes);
    } catch (error) {
      errors.push(error);
      continue;
    }
    const { info } = slot;
    const hasTwins = models.some(({ id, folder }) => folder === info.folder && id !== info.id);
    if (target || !hasTwins || isNamed(slot)) return slot;
    throw new CheckpointError(
      `It has the layers of ${info.name}, but so have other models. If it is that model's file, ` +
        `give it its original name, ${slot.file.name}.`,
    );
  }

  // What the one model that the file could be for has against it is the most useful thing to say.
  const named = open.filter(isNamed).length;
  if (named === 1 || (target && open.length === 1)) throw errors[0];
  await readCheckpoint(bytes);
  throw new CheckpointError(
    target
      ? `It is not one of the files of ${target.name}.`
      : 'It is a checkpoint, but not of a model that Ribolens runs, or not the published file.',
  );
}
