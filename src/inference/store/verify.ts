import { CheckpointError } from '../checkpoints/checkpoint.ts';
import { impostorIn } from '../checkpoints/impostors.ts';
import type { Checker, ModelFile } from '../models/types.ts';
import type { Slot } from './types.ts';

async function digest(bytes: Uint8Array): Promise<Uint8Array> {
  // Browsers withhold `subtle` from a page served over plain HTTP by another machine.
  if (!crypto.subtle) return (await import('@noble/hashes/sha2.js')).sha256(bytes);
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>));
}

export async function sha256Of(bytes: Uint8Array): Promise<string> {
  return Array.from(await digest(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The bytes' hash. Rejects, in words for the user, if they go against what is known of the file. */
export async function verify(bytes: Uint8Array, file: ModelFile): Promise<string> {
  const impostor = impostorIn(bytes);
  if (impostor) throw new CheckpointError(impostor);
  if (file.bytes !== undefined && bytes.length !== file.bytes) {
    const [has, needs] = [bytes.length, file.bytes].map((size) => size.toLocaleString('en-GB'));
    const cause = bytes.length < file.bytes ? 'cut short, or another file' : 'another file';
    throw new CheckpointError(`It has ${has} bytes where ${needs} were expected: it is ${cause}.`);
  }
  const sha256 = await sha256Of(bytes);
  if (file.sha256 === undefined || file.sha256 === sha256) return sha256;
  throw new CheckpointError(
    'Its SHA-256 is not the expected one: it is damaged, or of another version.',
  );
}

/** Rejects unless the bytes can serve as a file that has no pinned hash. */
export type ContentCheck = (slot: Slot, bytes: Uint8Array) => Promise<void>;

/** Asks the model's own code, which knows its tensors' names and shapes. */
export const checkContent: ContentCheck = async ({ info, file }, bytes) => {
  const { check } = (await import(`../models/${info.folder}/model.ts`)) as { check: Checker };
  await check(file.name, bytes);
};
