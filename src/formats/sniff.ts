import { Gunzip } from 'fflate';
import type { VariantRow } from '../bio/variant.ts';
import { detectFormat, type Format } from './detect.ts';
import { isGzip } from './gzip.ts';
import { isReactivityFile, readMeasurements } from './measurements/read.ts';
import { decodeInput, hasSequence } from './open.ts';
import { FormatError } from './problem.ts';
import { isSequenceName } from './table/columns.ts';
import { isXlsx, peekSheets } from './table/xlsx.ts';
import { holdsVariants, readVariants } from './variants/read.ts';
import { findHeader, hasAlleles, type Header } from './variants/columns.ts';
import { isVcf } from './variants/vcf.ts';

/** `sequences` also covers annotation, and whatever the sequence reader will refuse by name. */
export type FileKind = 'project' | 'head' | 'model' | 'variants' | 'reactivity' | 'sequences';

export interface SniffedFile {
  name: string;
  kind: FileKind;
  isFasta: boolean;
  /** The variant reader finds a variant in it, whatever its kind. */
  hasVariants: boolean;
  /** It has reactivity, a structure or exons to compare with, whatever its kind. */
  hasMeasurements: boolean;
  /** The longest run of bases. */
  longestSequence: number;
}

/** How much of a file's start is enough to tell its kind. */
export const SNIFF_BYTES = 200_000;

const MODEL_EXTENSION = /\.(pt|pth|ckpt|safetensors|h5|hdf5)$/i;
/** HDF5, safetensors, PyTorch's zip and CONTRAfold parameters. */
const MODEL_SIGNATURE = /^(?:\x89HDF|.{4}\0{4}\{"|PK.*\/data\.pkl|base_pair_)/s;

function gunzipStart(packed: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(SNIFF_BYTES);
  let size = 0;
  try {
    new Gunzip((chunk) => {
      const part = chunk.subarray(0, SNIFF_BYTES - size);
      bytes.set(part, size);
      size += part.length;
    }).push(packed);
  } catch {
    // The reader that gets the whole file names the damage.
  }
  return bytes.subarray(0, size);
}

function sheetToRoute(bytes: Uint8Array, name: string): string {
  const sheets = peekSheets(bytes, name).map(({ text }) => text);
  const sheet =
    sheets.find((text) => hasSequence(text) || holdsVariants(text)) ??
    sheets.find((text) => isReactivityFile(text.slice(0, SNIFF_BYTES)));
  return sheet ?? sheets.at(0) ?? '';
}

/** The whole lines at the start of a file, or nothing if it is not text. */
function textAtStart(bytes: Uint8Array, name: string): string {
  try {
    const { text } = decodeInput(isXlsx(bytes) ? sheetToRoute(bytes, name) : bytes, [], name);
    if (bytes.length < SNIFF_BYTES) return text.slice(0, SNIFF_BYTES);
    return text.slice(0, text.lastIndexOf('\n', SNIFF_BYTES) + 1 || SNIFF_BYTES);
  } catch (error) {
    if (error instanceof FormatError) return '';
    throw error;
  }
}

/** A bad file under a model's name counts, so that the model store can say what is wrong. */
function isModelFile(bytes: Uint8Array, name: string, modelFiles: readonly string[]): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 4096));
  // Many things are called this, and only a transformer's has a hidden size.
  if (name === 'config.json') return start.includes('"hidden_size"');
  return (
    MODEL_EXTENSION.test(name) ||
    modelFiles.includes(name) ||
    MODEL_SIGNATURE.test(start.slice(0, 512))
  );
}

/** Tables of sequences may describe a variant too, and long alleles look like sequences. */
function isVariantFile(text: string, format: Format, rows: readonly VariantRow[]): boolean {
  if (isVcf(text)) return true;
  if (!['fasta', 'table', 'bed'].includes(format) || /^\s*>/m.test(text)) return false;
  const header = variantHeader(text);
  if (!header) return 2 * rows.filter((row) => row.description).length > rows.length;
  if (header.names.some(isSequenceName)) return false;
  return hasAlleles(header) || !hasSequence(text.replace(/[,;"]/g, '\t'));
}

function variantHeader(text: string): Header | undefined {
  try {
    return findHeader(text);
  } catch {
    // It has some of the columns, which other tables have too.
    return undefined;
  }
}

/** What a file is, by the readers' own tests on its first `SNIFF_BYTES`. A workbook must be whole. */
export function sniff(
  start: Uint8Array,
  name: string,
  modelFiles: readonly string[] = [],
): SniffedFile {
  const bytes = isGzip(start) ? gunzipStart(start) : start;
  const text = textAtStart(bytes, name);
  const format = detectFormat(text);
  const { rows } = readVariants(text);
  const own = /^\s*\{/.test(text) && /"format"\s*:\s*"ribolens-(project|head)"/.exec(text)?.[1];

  let kind: FileKind = 'sequences';
  if (own) kind = own as FileKind;
  else if (isModelFile(bytes, name, modelFiles)) kind = 'model';
  else if (isVariantFile(text, format, rows)) kind = 'variants';
  else if (isReactivityFile(text, format)) kind = 'reactivity';

  const isAnnotated = (): boolean => {
    // Features come first, so the start of a long record has them without its sequence.
    if (format === 'genbank' || format === 'embl')
      return /^(?:FT)? +(?:mRNA|CDS|exon) /m.test(text);
    if (format === 'json' && /"models"\s*:/.test(text)) return false;
    return (
      ['bed', 'gff', 'ct', 'bpseq', 'bprna'].includes(format) ||
      readMeasurements(text).measurements.length > 0
    );
  };
  const runs = text.match(/[ACGTUN]{8,}/gi) ?? [];
  return {
    name,
    kind,
    isFasta: /^\s*>/.test(text),
    hasVariants: rows.some((row) => row.description),
    hasMeasurements: kind === 'reactivity' || (kind === 'sequences' && isAnnotated()),
    longestSequence: runs.reduce((longest, { length }) => Math.max(longest, length), 0),
  };
}
