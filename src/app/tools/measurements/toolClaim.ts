import { detectFormat, type Format } from '../../../formats/detect.ts';
import type { FileHandler } from '../../services/files/handlers.ts';
import { holdsReactivity } from './holdsReactivity.ts';
import { openMeasurements } from './openMeasurements.ts';

const MEASURED: readonly Format[] = ['shape', 'rdat', 'xml', 'ct', 'bpseq', 'bprna', 'bed', 'gff'];

/** What shows that a file of a more general format holds a measurement. */
const SIGNS: Partial<Record<Format, RegExp>> = {
  fasta: /^\s*\.*\([.()[\]{}<>]{4}/m,
  table: /^.*(?:reactivity|structure|dot.?bracket|pairs|exons|\b(?:shape|dms|2a3|1m7)\b)/i,
  json: /^(?![^]*"(?:format|models)"\s*:)[^]*"(?:reactivity|structure|pairs|exons)"\s*:/,
  genbank: /^ {5}(?:mRNA|CDS|exon) /m,
  embl: /^FT {3}(?:mRNA|CDS|exon) /m,
};

/** While the tool is open, a structure or an annotated sequence is one to compare with. */
export const TOOL_HANDLER: FileHandler = {
  accepts(head) {
    if (holdsReactivity(head)) return true;
    if (head.text.includes('\0')) return false;
    const format = detectFormat(head.text);
    return MEASURED.includes(format) || (SIGNS[format]?.test(head.text) ?? false);
  },
  open: openMeasurements,
};
