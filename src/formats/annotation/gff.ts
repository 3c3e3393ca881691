import type { PlacedTranscript } from '../../bio/record.ts';
import type { Range } from '../../bio/sequence.ts';
import type { Collector } from '../collector.ts';
import { isGffRow } from '../detect.ts';
import { integerAt } from '../numbers.ts';
import { FormatError } from '../problem.ts';
import { contentLines } from '../text.ts';
import { mergeRanges, spanOf } from './ranges.ts';

interface Parts extends PlacedTranscript {
  coding: Range[];
  untranslated: Range[];
}

const PART_TYPES = /^(?:exon|CDS|stop_codon|.*UTR)$/i;

function unescape(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    return value;
  }
}

/** GFF3's `key=value;` and GTF's `key "value";`. */
function attributesOf(column: string): Map<string, string> {
  const entries = column.split(';').map((entry): [string, string] => {
    const text = entry.replaceAll('"', '').trim();
    const cut = text.search(/[= ]/);
    return [text.slice(0, cut), text.slice(cut + 1).trim()];
  });
  return new Map(entries);
}

/** A stop codon or an untranslated region that abuts a coding part is of the same exon. */
function joinAbutting(ranges: readonly Range[]): Range[] {
  const widened = ranges.map(({ start, end }) => ({ start, end: end + 1 }));
  return mergeRanges(widened).map(({ start, end }) => ({ start, end: end - 1 }));
}

/** GFF3 and GTF: exons and coding parts, gathered by their transcript. */
export function readGff(text: string, out: Collector<unknown>): PlacedTranscript[] {
  const transcripts = new Map<string, Parts>();
  const parents = new Map<string, { name?: string; parent?: string }>();
  let started = false;
  for (const line of contentLines(text)) {
    started ||= isGffRow(line);
    if (!started) {
      out.skip(line);
      continue;
    }
    out.attempt(undefined, () => {
      const cells = line.text
        .trim()
        .split('\t')
        .map((cell) => cell.trim());
      if (cells.length < 8)
        throw new FormatError('A GFF row has nine columns, separated by tabs.', line.number);
      const [chrom, type] = [unescape(cells[0]), cells[2]];
      const attributes = attributesOf(cells[8] ?? '');
      const [id, parent] = [attributes.get('ID'), attributes.get('Parent')];
      const gene =
        attributes.get('gene_name') ?? attributes.get('gene') ?? attributes.get('gene_id');
      if (!PART_TYPES.test(type)) {
        if (id) parents.set(id, { name: attributes.get('Name'), parent });
        return;
      }
      const start = integerAt(cells[3], 'start', line.number) - 1;
      const end = integerAt(cells[4], 'end', line.number);
      if (start < 0 || end <= start)
        throw new FormatError(`${start + 1} to ${end} holds no bases.`, line.number);
      const strand = cells[6] === '-' ? '-' : '+';
      for (const owner of parent?.split(',') ?? [
        attributes.get('transcript_id') || (id ?? gene ?? chrom),
      ]) {
        const key = [chrom, owner, strand].join('\t');
        const parts: Parts = transcripts.get(key) ?? {
          id: owner,
          chrom,
          strand,
          exons: [],
          coding: [],
          untranslated: [],
        };
        transcripts.set(key, parts);
        parts.gene ??= gene;
        const list = /^exon$/i.test(type)
          ? 'exons'
          : /UTR$/i.test(type)
            ? 'untranslated'
            : 'coding';
        parts[list].push({ start, end });
      }
    });
  }

  return [...transcripts.values()].map(
    ({ id, chrom, strand, exons, coding, untranslated, gene }) => {
      const geneId = parents.get(id)?.parent ?? '';
      const name = gene ?? parents.get(geneId)?.name ?? geneId;
      return {
        id: unescape(id).replace(/^(?:transcript:|rna-)/, ''),
        ...(name && { gene: unescape(name) }),
        chrom,
        strand,
        exons: exons.length > 0 ? mergeRanges(exons) : joinAbutting([...coding, ...untranslated]),
        ...(coding.length > 0 && { cds: spanOf(mergeRanges(coding)) }),
      };
    },
  );
}
