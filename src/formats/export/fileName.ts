const MAX_LENGTH = 60;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A record's id as a file or folder name that is safe on every system and in a zip. */
export function safeFileName(id: string): string {
  const plain = id.normalize('NFC').replace(/[^\p{L}\p{N}._-]+|\.{2,}/gu, '_');
  const short = Array.from(plain.replace(/^[._-]+/, ''))
    .slice(0, MAX_LENGTH)
    .join('');
  const name = short.replace(/[._]+$/, '') || 'sequence';
  return WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}
