const AS_TEXT = 'Paste the sequence, or save it as plain text.';
const UNPACK = 'Unpack it first; only gzip is read as it is.';

/** The first bytes of files that people mistake for text, what each is, and what to do. */
const SIGNATURES: [RegExp, string, string][] = [
  [/^%PDF-/, 'a PDF', AS_TEXT],
  [/^PK.*word\//s, 'a Word document', AS_TEXT],
  [/^\{\\rtf/, 'a rich text (RTF) document', AS_TEXT],
  [/^PK.*opendocument/s, 'an OpenDocument file', 'Save it as CSV or plain text.'],
  [/^PK.*xl\//s, 'an Excel workbook', 'Save the sheet as CSV.'],
  [/^PK\p{Cc}{2}/u, 'a zip archive', UNPACK],
  [/^\xd0\xcf.\xe0/, 'an old or encrypted Word or Excel file', 'Save it as CSV or plain text.'],
  [/^(BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf|Rar!\p{Cc})/u, 'a compressed archive', UNPACK],
  [/^.{257}ustar(\0| {2}\0)/s, 'a tar archive', UNPACK],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*)/, 'an image', AS_TEXT],
  [/^(BAM|CRAM)\p{Cc}/u, 'a BAM or CRAM alignment', 'Convert it with "samtools fasta".'],
  [/^BCF\p{Cc}/u, 'a BCF file', 'Convert it with "bcftools view".'],
  [/^ABIF\0/, 'a Sanger trace (.ab1)', 'Export its sequence as FASTA.'],
  [/^.{5}SnapGene/s, 'a SnapGene file', 'Export it as GenBank or FASTA.'],
  [/^\s*<(!doctype html|html)/i, 'a web page (HTML)', 'Download the file itself, not its page.'],
];

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Names a file that is not plain text, with a way forward. A zip lists its entries at its end. */
export function describeForeign(bytes: Uint8Array): string | undefined {
  const ends = latin1(bytes.subarray(0, 2048)) + latin1(bytes.subarray(2048).subarray(-4096));
  const match = SIGNATURES.find(([signature]) => signature.test(ends));
  return match && `is ${match[1]}. ${match[2]}`;
}
