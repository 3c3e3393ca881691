import { streamLines } from '../lineStream.ts';
import type { Line } from '../text.ts';
import { peek, unpackStream, wholeOf } from '../unpackStream.ts';
import { readVariants } from './read.ts';
import type { VariantReading } from './types.ts';
import { vcfReader } from './vcf.ts';

/** How many lines of a VCF, or rows of a table, are scored and written together. */
export const BATCH = 500;

/** One that a spreadsheet has saved is small, and is read whole. */
const VCF_START = /^\s*(?:##fileformat=VCFv[\d.]+[\r\n]|#CHROM\tPOS\t)/;
const HEAD_BYTES = 32;

async function* vcfBatches(
  chunks: AsyncIterable<Uint8Array>,
  fileName?: string,
): AsyncGenerator<VariantReading, void> {
  const read = vcfReader();
  let waiting: Line[] = [];
  let count = 0;
  const take = (): VariantReading => {
    const batch = read(waiting);
    waiting = [];
    return { ...batch, problems: [], warnings: [] };
  };
  for await (const lines of streamLines(chunks, fileName)) {
    for (const line of lines) {
      waiting.push(line);
      if (!line.text.startsWith('#') && ++count % BATCH === 0) yield take();
    }
  }
  if (count === 0) yield { ...take(), warnings: [`${fileName ?? 'The input'} has no variants.`] };
  else if (waiting.length > 0) yield take();
}

function* batchesOf({ rows, vcf, problems, warnings }: VariantReading): Generator<VariantReading> {
  let start = 0;
  do {
    let end = start + BATCH;
    // The alleles of one line stay together.
    while (vcf && end < rows.length && rows[end].line === rows[end - 1].line) end++;
    const part = rows.slice(start, end);
    const lines = part.flatMap(({ line = 0 }): [number, string[]][] => {
      const columns = vcf?.lines.get(line);
      return columns ? [[line, columns]] : [];
    });
    yield {
      rows: part,
      ...(start === 0 ? { problems, warnings } : { problems: [], warnings: [] }),
      ...(vcf && { vcf: { header: vcf.header, lines: new Map(lines) } }),
    };
    start = end;
  } while (start < rows.length);
}

/**
 * What `readVariants` reads, in batches, of which there is always one. A VCF may be of any length.
 * A stream that is damaged throws a `FormatError`.
 */
export async function* streamVariants(
  packed: AsyncIterable<Uint8Array>,
  fileName?: string,
): AsyncGenerator<VariantReading, void> {
  const { head, chunks } = await peek(unpackStream(packed, fileName ?? 'The input'), HEAD_BYTES);
  if (VCF_START.test(new TextDecoder().decode(head.subarray(0, HEAD_BYTES)))) {
    return yield* vcfBatches(chunks, fileName);
  }
  yield* batchesOf(readVariants(await wholeOf(chunks, fileName), fileName));
}
