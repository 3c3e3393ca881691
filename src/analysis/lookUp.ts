// Look-ups under Node, for the command and the library.
import type { SequenceRecord } from '../bio/record.ts';
import type { VariantRow } from '../bio/variant.ts';
import { parseName, parseNames, type Name } from '../formats/names.ts';
import { createProxyFetch } from '../inference/store/proxy.ts';
import { findGenome } from '../lookup/genomes.ts';
import { lookUpNames, type LookupProblem, type SearchOptions } from '../lookup/lookUpNames.ts';
import { holdsWhole, matureRna } from '../lookup/transcripts.ts';

export interface LookupOptions extends Omit<SearchOptions, 'maxGeneLength'> {
  /** A common or Latin name. Human by default. */
  species?: string;
  /** For human: `GRCh38`, the default, or `GRCh37`. */
  assembly?: string;
  /** Gives each record's first transcript, spliced, in place of the genome's sequence. */
  mature?: boolean;
}

export interface LookupResult {
  records: SequenceRecord[];
  /** The variants that were named, ready for `scoreVariants`. */
  variants: VariantRow[];
  problems: LookupProblem[];
}

const NOT_A_NAME = 'This is not a gene symbol, a transcript, a region, an rs number or a variant.';

/** A line at a time if need be, so that one that is not understood costs only itself. */
function namesIn(text: string): Name[] {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim());
  return (
    parseNames(text) ??
    lines.flatMap(
      (line) =>
        parseNames(line) ??
        parseName(line) ?? { text: line.trim(), kind: 'unsupported', reason: NOT_A_NAME },
    )
  );
}

/** Fetches genes, transcripts, regions and variants from Ensembl. Rejects if the service fails. */
export async function lookUp(
  names: string | readonly string[],
  { species, assembly, mature, ...options }: LookupOptions = {},
): Promise<LookupResult> {
  const { hits, variants, problems } = await lookUpNames(
    namesIn([names].flat().join('\n')),
    findGenome(species, assembly),
    { fetch: createProxyFetch(), ...options },
  );
  const records = hits.map(({ record }) => record);
  if (!mature) return { records, variants, problems };

  const spliced = records.flatMap((record) => {
    const transcript = record.transcripts?.at(0);
    if (transcript && holdsWhole(record, transcript)) return matureRna(record, transcript);
    problems.push({ name: record.id, message: 'It holds no whole transcript to splice.' });
    return [];
  });
  return { records: spliced, variants: [], problems };
}
