import { fromGenome, orientStrand } from '../../bio/locus.ts';
import type { Locus, SequenceRecord } from '../../bio/record.ts';
import type { Strand } from '../../bio/sequence.ts';
import { SITE_THRESHOLD } from '../../bio/spliceSites.ts';
import { PROBES, TISSUES, type Splice } from '../../bio/tracks.ts';
import { isProbed } from './reactivity.ts';
import { formatValue, modelOf, oneWord, type RecordResults, type Predicted } from './values.ts';

export interface Track {
  /** Such as `heart_splice_score`. */
  name: string;
  /** The model, and for splicing the genome strand. */
  source: string;
  valueAt: (index: number) => number;
}

/** A record with no locus is its own chromosome, under its unchanged id. */
function locusFor({ id, sequence, locus }: SequenceRecord): Locus {
  return (
    locus ?? { chrom: id.replace(/\p{Cc}/gu, ' '), start: 0, end: sequence.length, strand: '+' }
  );
}

const onAssembly = ({ assembly }: Locus): string =>
  assembly ? ` on ${oneWord(assembly).replaceAll('"', "'")}` : '';

const attribute = (text: string): string => `"${oneWord(text).replaceAll('"', "'")}"`;

export function tracksOf({
  record,
  results: { reactivity, splice },
  strand = '+',
}: RecordResults): Track[] {
  const tracks: Track[] = [];
  for (const probe of PROBES) {
    if (!reactivity) break;
    const valueAt = (index: number): number =>
      isProbed(probe, record.sequence[index]) ? reactivity.value[probe][index] : NaN;
    tracks.push({ name: `${probe}_reactivity`, source: modelOf(reactivity), valueAt });
  }
  for (const quantity of ['score', 'usage'] as const) {
    const values = splice?.value[quantity];
    if (!splice || !values) continue;
    const source = `${modelOf(splice)}, ${orientStrand(locusFor(record), strand)} strand`;
    for (const tissue of TISSUES) {
      tracks.push({
        name: `${tissue}_splice_${quantity}`,
        source,
        valueAt: (index) => values[tissue][index],
      });
    }
  }
  return tracks;
}

/** One row a base, in genome order. A missing value has no row. */
export function* bedGraphRows(
  record: SequenceRecord,
  { name, source, valueAt }: Track,
): Generator<string> {
  const locus = locusFor(record);
  yield `track type=bedGraph name=${attribute(`${record.id}_${name}`)} description="${name} 0-1 (${source})${onAssembly(locus)}" viewLimits=0:1\n`;
  for (let position = locus.start; position < locus.end; position++) {
    const value = formatValue(valueAt(fromGenome(locus, position)));
    if (value) yield `${locus.chrom}\t${position}\t${position + 1}\t${value}\n`;
  }
}

/** BED6. The name lists each tissue's score; the score column is the highest of them, times 1,000. */
export function* siteRows(
  record: SequenceRecord,
  result: Predicted<Splice>,
  strand: Strand = '+',
): Generator<string> {
  const locus = locusFor(record);
  const { score } = result.value;
  yield `track name=${attribute(`${record.id}_splice_sites`)} description="splice score of ${SITE_THRESHOLD} or more in any tissue (${modelOf(result)})${onAssembly(locus)}" useScore=1\n`;
  for (let position = locus.start; position < locus.end; position++) {
    const scores = TISSUES.map((tissue) => score[tissue][fromGenome(locus, position)]);
    const best = Math.max(...scores);
    if (!(best >= SITE_THRESHOLD)) continue;
    const name = TISSUES.map((tissue, k) => `${tissue}=${formatValue(scores[k])}`).join(',');
    const cells = [
      locus.chrom,
      position,
      position + 1,
      name,
      Math.round(best * 1000),
      orientStrand(locus, strand),
    ];
    yield `${cells.join('\t')}\n`;
  }
}
