import Papa from 'papaparse';
import { assemblyIn } from '../../bio/assembly.ts';
import type { Strand } from '../../bio/sequence.ts';
import { isTranscriptId } from '../../bio/transcript.ts';
import type { VariantRow } from '../../bio/variant.ts';
import { variantRow } from '../../bio/variantNotation.ts';
import { checkCount } from '../limits.ts';
import { FormatError, quote } from '../problem.ts';
import { alleleRows, onAssembly } from './cells.ts';
import { hasAlleles, type Column, type Header } from './columns.ts';

const STRANDS = new Map<string, Strand>([
  ...['+', '1', '+1', 'plus', 'forward'].map((name) => [name, '+'] as const),
  ...['-', '\u2212', '-1', 'minus', 'reverse'].map((name) => [name, '-'] as const),
]);

/** What VEP, R and ClinVar put in an empty cell. */
const BLANK = /^(?:[-.]|n\/?a|none|null|unknown|nan)?$/i;

/** `start` beside `end` shows whether it counts from 0, and VEP's insertion has them reversed. */
function positionIn(cell: (column: Column) => string, { names, columns }: Header): string {
  const [start, end] = [Number(cell('pos')), Number(cell('end') || NaN)];
  if (!names[columns.pos].startsWith('start')) return cell('pos');
  if (cell('ref') === '-') return start === end + 1 ? String(end) : cell('pos');
  return end - start === cell('ref').length ? String(start + 1) : cell('pos');
}

/** VEP's `Location`, `Allele` and `REF_ALLELE`, as a line of its input. */
function vepLine(cell: (column: Column) => string): string {
  const [, chrom, start, end = start] = /^(\S+):(\d+)(?:-(\d+))?$/.exec(cell('location')) ?? [];
  const ref = cell('ref') || (start === end && cell('allele').length === 1 ? 'N' : '');
  return chrom && ref && cell('allele') ? `${chrom} ${start} ${end} ${ref}/${cell('allele')}` : '';
}

function rowsOf(cells: string[], line: number, header: Header): VariantRow[] {
  const cell = (column: Column): string => cells[header.columns[column]] ?? '';
  const [id, gene, transcript] = (['id', 'gene', 'transcript'] as const).map((column) =>
    cell(column).replace(BLANK, ''),
  );
  const strand = STRANDS.get(cell('strand').toLowerCase());
  // VEP's `Feature` may be a regulatory region, and its strand is then no gene's.
  const isTranscript =
    header.names[header.columns.transcript] !== 'feature' || isTranscriptId(transcript);
  const about = {
    line,
    ...(id && { id }),
    ...(gene && { gene }),
    ...(transcript && isTranscript && { transcript }),
    ...(strand && (isTranscript || !transcript) && { strand }),
  };
  const assembly = assemblyIn(
    cell('build')
      .replace(/^(3[78])$/, 'GRCh$1')
      .replace(/^(?=1[89]$)/, 'hg')
      .replace(/^36$/, 'NCBI36'),
  );
  if (!hasAlleles(header)) {
    const texts = [...header.notation.map((column) => cells[column] ?? ''), vepLine(cell)].filter(
      (text) => !BLANK.test(text),
    );
    const rows = texts.map((text) => variantRow({ text, ...about }));
    return [
      onAssembly(
        rows.find((row) => row.description) ?? rows.at(0) ?? variantRow({ text: '', ...about }),
        assembly,
      ),
    ];
  }
  if (
    cells.slice(header.names.length).some(Boolean) &&
    !header.names.at(-1)?.startsWith('otherinfo')
  ) {
    const text = cells.join(header.delimiter);
    const error = `The row has more cells than the header. Put quotes round a cell that holds ${quote(header.delimiter)}.`;
    return [{ text, line, error }];
  }
  const chrom = header.columns.chrom < 0 ? undefined : cell('chrom');
  const alleles = { chrom, pos: positionIn(cell, header), ref: cell('ref'), alt: cell('alt') };
  return alleleRows(alleles, about).map((row) => onAssembly(row, assembly));
}

export function readTable(
  text: string,
  header: Header,
  fileName?: string,
): { rows: VariantRow[]; warnings: string[] } {
  const { delimiter, names, columns } = header;
  // A title may have a stray quote, so only what follows the header is parsed.
  let start = 0;
  for (let line = 0; line < header.line; line++)
    start = text.indexOf('\n', start) + 1 || text.length;
  let body = text.slice(start);
  if (delimiter === ' ') body = body.replace(/ +/g, ' ').replace(/^ /gm, '');

  const rows: VariantRow[] = [];
  let next = header.line + 1;
  Papa.parse<string[]>(body, {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      const line = next;
      next += data.join('').split('\n').length;
      if (errors.some(({ code }) => code === 'MissingQuotes')) {
        throw new FormatError('A quote is opened here and never closed.', line);
      }
      const cells = data.map((cell) =>
        cell
          .trim()
          .replace(/^=?"(.*)"$/, '$1')
          .replace(/^'/, ''),
      );
      const isRepeatedHeader = names[columns.ref] === cells[columns.ref]?.toLowerCase();
      // A full row that starts with # is data, such as sample #1.
      const isRemark =
        /^(?:#|```)/.test(cells[0]) && !cells[Math.max(columns.alt, header.notation.at(0) ?? 1, 1)];
      if (!cells.some(Boolean) || isRemark) return;
      if (hasAlleles(header) && isRepeatedHeader) return;
      rows.push(...rowsOf(cells, line, header));
      checkCount(rows.length, fileName);
    },
  });
  const ambiguous = hasAlleles(header) && names[columns.pos] === 'start' && columns.end < 0;
  return { rows, warnings: ambiguous ? ['The column "start" was read as counting from 1.'] : [] };
}
