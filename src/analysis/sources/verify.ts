import type { ModelFile } from '../../inference/models/types.ts';

async function sha256Of(bytes: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>);
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Throws, in words for the user, unless these are the bytes of that file. */
export async function verify(bytes: Uint8Array, file: ModelFile): Promise<void> {
  if (/^\s*<(!doctype|html)/i.test(new TextDecoder().decode(bytes.subarray(0, 256)))) {
    throw new Error('It is a web page, not a model.');
  }
  if (file.bytes !== undefined && bytes.length !== file.bytes) {
    throw new Error(`It has ${bytes.length} bytes where ${file.bytes} were expected.`);
  }
  // Browsers withhold `subtle` from a page served over plain HTTP by another machine.
  if (file.sha256 && crypto.subtle && (await sha256Of(bytes)) !== file.sha256) {
    throw new Error('Its SHA-256 is not the expected one: it is damaged, or of another version.');
  }
}
