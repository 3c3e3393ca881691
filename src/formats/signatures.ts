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
  [/^\.scf/, 'a Sanger trace (.scf)', 'Export its sequence as FASTA.'],
  [/^.{5}SnapGene/s, 'a SnapGene file', 'Open it as a sequence.'],
  [/^&\xfc\x8f\x88/, 'a bigWig file', 'Convert it with "bigWigToBedGraph".'],
  [/^\xeb\xf2\x89\x87/, 'a bigBed file', 'Convert it with "bigBedToBed".'],
  [/^C'A\p{Cc}/u, 'a 2bit genome', 'Convert it with "twoBitToFa".'],
  [/^\x93NUMPY/, 'a NumPy array (.npy)', 'Save it with numpy.savetxt.'],
  [/^PAR1\p{Cc}/u, 'a Parquet table', 'Save it as CSV.'],
  [/^\x8bPOD\r\n/, 'nanopore signal (POD5)', 'Call its bases first, as FASTQ.'],
  [/^NCBI\.sra/, 'an SRA archive', 'Convert it with "fasterq-dump".'],
  [/^\x83.{0,80}\xaadataBlocks/s, 'a BinaryCIF structure', 'Download it as mmCIF or PDB.'],
  [/^\s*<(!doctype html|html)/i, 'a web page (HTML)', 'Download the file itself, not its page.'],
];

const AS_FASTA = 'Save it as FASTA, Clustal or Stockholm.';
const AS_STRUCTURE = 'Give the structure as dot-bracket or CT.';

/** The same for text formats that are not read. Some would otherwise pass for FASTA or a table. */
const UNREAD: [RegExp, string, string][] = [
  [/^#NEXUS/i, 'a NEXUS file', AS_FASTA],
  [/^#mega\b/i, 'a MEGA alignment', AS_FASTA],
  [/^\d+ +\d+(?: +[IS])? *\n+[A-Za-z].{0,30}[ACGTUacgtu?-]{10}/, 'a PHYLIP alignment', AS_FASTA],
  [/^>(?:[PF]1|[DR][LC]|N[13]|XX);.*\n[^>]*\*\s*(?:>|$)/, 'a PIR (NBRF) file', 'Save it as FASTA.'],
  [/^##maf /, 'a MAF alignment', 'Convert it to FASTA.'],
  [
    /^(?:!![NA]A_SEQUENCE|(?![^]*MSF:)[^>]*Length: \d+ .{0,80}Check: \d+ +\.\.)/,
    'a GCG sequence',
    'Save it as FASTA.',
  ],
  [/^(?:# )?T?BLAST[NPX] \d/, 'a BLAST report', 'Download the sequences as FASTA.'],
  [
    /^Relationship,.*\n(?:K|Order),.*\nCluster,/,
    "SEISMIC-RNA's table of clusters",
    'Give its table of all reads, or one cluster as position and rate.',
  ],
  [/^%!PS/, 'a PostScript drawing or dot plot', AS_STRUCTURE],
  [
    /^\d+\s*\n\s*i\s+j\s+-log10\(Probability\)/,
    "RNAstructure's list of pair probabilities",
    AS_STRUCTURE,
  ],
  [/^(?:<\?xml[^>]*>\s*)?(?:<!DOCTYPE[^>]*>\s*)?<rnaml/i, 'an RNAML file', AS_STRUCTURE],
  [/^<[^]*sbols\.org/, 'an SBOL design', 'Export it as GenBank or FASTA.'],
];

export function describeUnread(text: string): string | undefined {
  const head = text.slice(0, 10_000).trimStart();
  const match = UNREAD.find(([signature]) => signature.test(head));
  return match && `is ${match[1]}, which is not read. ${match[2]}`;
}

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Names a file that is not plain text, with a way forward. A zip lists its entries at its end. */
export function describeForeign(bytes: Uint8Array): string | undefined {
  const ends = latin1(bytes.subarray(0, 2048)) + latin1(bytes.subarray(2048).subarray(-4096));
  const match = SIGNATURES.find(([signature]) => signature.test(ends));
  return match && `is ${match[1]}. ${match[2]}`;
}
