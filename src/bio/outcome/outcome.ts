import { locusOf, toGenome } from '../locus.ts';
import type { SequenceRecord, Transcript } from '../record.ts';
import type { Range } from '../sequence.ts';
import { TISSUES, type Tissue } from '../tracks.ts';
import type { AlleleScores } from '../variantAlignment.ts';
import { describeEvent, describeNoChange } from './describe.ts';
import { codingOf } from './frame.ts';
import { Haplotype } from './haplotype.ts';
import { findEvents, type SpliceEvent } from './rules.ts';
import { annotatedSites, crypticSites, MAJOR, rise, type Scores } from './sites.ts';
import { OUTCOME_DISTANCE, type SpliceOutcome } from './types.ts';

const MAX_ALTERNATIVES = 3;

const lengthOf = (exons: readonly Range[]): number =>
  exons.reduce((sum, { start, end }) => sum + end - start, 0);

/** One tissue's scores within reach of the variant, however much more was predicted. */
function scoresOf(
  haplotype: Haplotype,
  { window, extent, ref, unaligned }: AlleleScores,
  tissue: Tissue,
): Scores {
  const [all, near] = [window, extent].map((range) => haplotype.turn(range));
  const head = Math.max(near.start - OUTCOME_DISTANCE - all.start, 0);
  const tail = Math.max(all.end - near.end - OUTCOME_DISTANCE, 0);
  const cut = (track: Float32Array): Float32Array =>
    (haplotype.transcript.strand === '+' ? track : track.toReversed()).subarray(
      head,
      track.length - tail,
    );
  return { start: all.start + head, ref: cut(ref[tissue]), alt: cut(unaligned[tissue]) };
}

function largestChange(haplotype: Haplotype, { start, ref, alt }: Scores): number {
  let largest = 0;
  ref.forEach((score, k) => {
    if (haplotype.toAlt(start + k) === undefined) largest = Math.max(largest, score);
  });
  alt.forEach((score, k) => {
    const at = haplotype.toRef(start + k);
    largest = Math.max(largest, Math.abs(score - (at === undefined ? 0 : ref[at - start])));
  });
  return largest;
}

function evidenceOf({ sites }: SpliceEvent): SpliceOutcome['evidence'] {
  const change = Math.max(...sites.map((site) => Math.abs(rise(site))));
  if (change >= 0.8) return 'strong';
  return change >= 0.5 || sites.some(({ broken }) => broken) ? 'moderate' : 'weak';
}

/** What a variant does to a transcript, from scores that were predicted on the transcript's strand. */
export function outcomeOf(
  record: SequenceRecord,
  transcript: Transcript,
  alleles: AlleleScores,
): SpliceOutcome {
  const haplotype = new Haplotype(record, transcript, alleles.placement);
  const exons = haplotype.exons.map((exon) => haplotype.rangeToAlt(exon));
  const tissues = TISSUES.map((tissue) => {
    const scores = scoresOf(haplotype, alleles, tissue);
    return { tissue, scores, change: largestChange(haplotype, scores) };
  }).sort((a, b) => b.change - a.change);
  const wording = { exons, numbered: !transcript.caveats?.includes('start') };

  function outcome(event: SpliceEvent, tissue: Tissue): SpliceOutcome {
    const { kind, product } = event;
    const included = kind === 'exon-inclusion' ? event.sites[1].at + 1 - event.sites[0].at : null;
    const nt = product ? lengthOf(product.exons) - lengthOf(haplotype.exons) : included;
    const coding = codingOf(haplotype, event);
    const evidence = evidenceOf(event);
    return {
      kind,
      nt,
      frame: coding.frame,
      stop: typeof coding.stop === 'string' ? null : coding.stop,
      sites: event.sites.map(({ kind, atRef, exon, ref, alt }) => {
        const index = haplotype.turn({ start: atRef, end: atRef + 1 }).start;
        const position = toGenome(locusOf(record), index) + 1;
        return { kind, position, index, annotated: exon !== undefined, ref, alt };
      }),
      evidence,
      tissue,
      text: describeEvent(event, { nt, evidence }, coding, wording),
      ...(product && {
        exons: haplotype.turnAll(product.exons.map((exon) => haplotype.rangeToRef(exon))),
      }),
      alternatives: [],
    };
  }

  for (const { tissue, scores } of tissues) {
    const annotated = annotatedSites(haplotype, scores);
    const events = findEvents({ exons, annotated, cryptic: crypticSites(haplotype, scores) });
    const [first, ...alternatives] = events
      .slice(0, 1 + MAX_ALTERNATIVES)
      .map((event) => outcome(event, tissue));
    if (events.length > 0) return { ...first, alternatives };
  }
  return {
    ...{ kind: 'none', nt: 0, frame: null, stop: null, sites: [], evidence: null },
    tissue: tissues[0].tissue,
    text: describeNoChange(tissues[0].change >= MAJOR, lengthOf(exons) - lengthOf(haplotype.exons)),
    alternatives: [],
  };
}
