import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { fromBase64, toBase64 } from './base64.ts';
import { describeIssue, sessionSchema, type Session } from './session.ts';

export const LINK_VERSION = 1;
/** The longest fragment, in characters: under what every current browser keeps of an address. */
export const MAX_LINK_LENGTH = 64_000;
const MAX_UNPACKED_BYTES = 1_000_000;
const RECORD_BYTES = JSON.stringify({ id: '', sequence: '', warnings: [] }).length;
const CHECKSUM_LENGTH = 8;

export type LinkFault = 'cut' | 'garbled' | 'oversized' | 'later';
export type LinkReading = { session: Session } | { fault: LinkFault; message: string };

const MESSAGES: Record<LinkFault, string> = {
  cut: 'This link was cut short, as mail and chat programs do to long links. Ask for the whole link, or for a project file.',
  garbled:
    'This link is garbled: it was changed on its way here. Ask for it again, or for a project file.',
  oversized:
    'This link is too large to open: Ribolens makes none of this size. Ask for a project file.',
  later: 'This link was made by a later version of Ribolens. Update Ribolens to open it.',
};

function failure(fault: LinkFault, detail?: string): LinkReading {
  return { fault, message: detail ? `${MESSAGES[fault]} (${detail})` : MESSAGES[fault] };
}

/** 32-bit FNV-1a. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(CHECKSUM_LENGTH, '0');
}

/** Compresses text into `v1.LENGTH.PAYLOAD.CHECKSUM`. The length tells a cut link from a changed one. */
export function sealFragment(bytes: Uint8Array): string {
  const payload = toBase64(deflateSync(bytes));
  return `v${LINK_VERSION}.${payload.length}.${payload}.${checksum(payload)}`;
}

/** The URL fragment, without its `#`, or undefined if the session is too long for a link. */
export function writeLink(session: Session): string | undefined {
  const least = session.records.reduce(
    (sum, { id, sequence }) => sum + RECORD_BYTES + id.length + sequence.length,
    0,
  );
  if (least > MAX_UNPACKED_BYTES) return undefined;
  const bytes = strToU8(JSON.stringify(session));
  if (bytes.length > MAX_UNPACKED_BYTES) return undefined;
  const fragment = sealFragment(bytes);
  return fragment.length <= MAX_LINK_LENGTH ? fragment : undefined;
}

/** Inflates in small steps, to stop at the limit rather than find it out afterwards. */
function unpack(packed: Uint8Array): string | undefined {
  const step = 1024;
  const bytes = new Uint8Array(MAX_UNPACKED_BYTES);
  let size = 0;
  const inflate = new Inflate((chunk) => {
    if (size + chunk.length <= bytes.length) bytes.set(chunk, size);
    size += chunk.length;
  });
  for (let at = 0; at < packed.length && size <= bytes.length; at += step) {
    inflate.push(packed.subarray(at, at + step), at + step >= packed.length);
  }
  return size <= bytes.length ? strFromU8(bytes.subarray(0, size)) : undefined;
}

/** Reads a URL fragment, without its `#`. Never throws. */
export function readLink(fragment: string): LinkReading {
  // Mail programs wrap long lines, and the breaks come back escaped.
  const text = fragment.replace(/%20|%0A|%0D|\s/gi, '');
  const version = Number(/^v(\d+)\./.exec(text)?.[1]);
  if (version > LINK_VERSION) return failure('later', `format ${version}`);
  if (text.length > MAX_LINK_LENGTH) return failure('oversized');

  const header = /^v1\.(\d+)\./.exec(text);
  if (!header) return failure(/^v(1(\.\d*)?)?$/.test(text) ? 'cut' : 'garbled');
  const end = header[0].length + Number(header[1]);
  const missing = end + 1 + CHECKSUM_LENGTH - text.length;
  const payload = text.slice(header[0].length, end);
  const sum = `.${checksum(payload)}`;
  if (missing > 0) {
    // A link that still ends in a checksum lost something from its middle.
    if (/\.[\da-f]{8}$/.test(text.slice(header[0].length))) return failure('garbled');
    return failure('cut', `${missing} ${missing === 1 ? 'character' : 'characters'} missing`);
  }
  // What follows the checksum, such as the full stop of a sentence, is no part of the link.
  if (!text.startsWith(sum, end)) return failure('garbled');

  try {
    const json = unpack(fromBase64(payload));
    if (json === undefined) return failure('oversized');
    const parsed = sessionSchema.safeParse(JSON.parse(json));
    return parsed.success
      ? { session: parsed.data }
      : failure('garbled', describeIssue(parsed.error));
  } catch {
    return failure('garbled');
  }
}
