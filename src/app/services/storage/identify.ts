import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { SequenceRecord } from '../../../bio/record.ts';
import { createYielder } from '../yielding.ts';

const PIECE = 500_000;
const ID_LENGTH = 32;

const known = new WeakMap<readonly SequenceRecord[], Promise<string>>();

async function hashOf(records: readonly SequenceRecord[]): Promise<string> {
  const hash = sha256.create();
  const yieldToEventLoop = createYielder();
  let text = '';
  for (const { id, sequence } of records) {
    text += `${JSON.stringify(id)}${sequence}\n`;
    for (; text.length > PIECE; text = text.slice(PIECE)) {
      hash.update(utf8ToBytes(text.slice(0, PIECE)));
      await yieldToEventLoop();
    }
  }
  return bytesToHex(hash.update(utf8ToBytes(text)).digest()).slice(0, ID_LENGTH);
}

/** Names records by their ids and bases, so that a file finds its results again in any tab. */
export function identify(records: readonly SequenceRecord[]): Promise<string> {
  const id = known.get(records) ?? hashOf(records);
  known.set(records, id);
  return id;
}
