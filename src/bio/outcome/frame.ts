import type { Range } from '../sequence.ts';
import { isStopCodon, splicedLength } from '../transcript.ts';
import type { Haplotype } from './haplotype.ts';
import type { SpliceEvent } from './rules.ts';
import type { PrematureStop, ReadingFrame } from './types.ts';

export interface Coding {
  frame: ReadingFrame | null;
  /** `unknown` if the reference ends first, or the reading frame cannot be known. */
  stop: PrematureStop | 'none' | 'unknown';
}

/** A stop further than this before the last junction usually leads to nonsense-mediated decay. */
const DECAY_DISTANCE = 50;

function* positionsIn(exons: readonly Range[], within: Range): Generator<number> {
  for (const { start, end } of exons) {
    for (let at = Math.max(start, within.start); at < Math.min(end, within.end); at++) yield at;
  }
}

/** Translates from the codon that holds `from`, since a cut reference may lack those before it. */
function firstStop(
  haplotype: Haplotype,
  exons: readonly Range[],
  cds: Range,
  from: number,
): Coding['stop'] {
  const { caveats = [] } = haplotype.transcript;
  if (caveats.includes('cdsStart') || caveats.includes('gapped')) return 'unknown';
  const unchanged = Math.floor(splicedLength(exons, { start: cds.start, end: from }) / 3);
  let [read, codon] = [0, ''];
  for (const at of positionsIn(exons, { start: cds.start, end: cds.end - 1 })) {
    if (read++ < 3 * unchanged) continue;
    codon += haplotype.altBase(at);
    if (codon.length < 3) continue;
    if (codon.includes('N')) return 'unknown';
    if (isStopCodon(codon)) {
      const toJunction = splicedLength(exons, {
        start: at + 1,
        end: exons[exons.length - 1].start,
      });
      const far = toJunction > DECAY_DISTANCE;
      return {
        codon: read / 3,
        beforeLastJunction: far || (caveats.includes('end') ? null : false),
      };
    }
    codon = '';
  }
  return 'none';
}

/** What an event does to the coding sequence. */
export function codingOf(haplotype: Haplotype, { product }: SpliceEvent): Coding {
  const { transcript, cds } = haplotype;
  if (!product) return { frame: null, stop: 'none' };
  if (!cds) return { frame: transcript.noncoding ? 'non-coding' : null, stop: 'none' };
  const { exons, changed } = product;
  const coding = haplotype.rangeToAlt(cds);
  const { caveats = [] } = transcript;
  const keeps = (at: number): boolean => {
    const moved = haplotype.toAlt(at);
    return moved !== undefined && exons.some(({ start, end }) => start <= moved && moved < end);
  };
  const [startKnown, endKnown] = [!caveats.includes('cdsStart'), !caveats.includes('cdsEnd')];
  if (!keeps(cds.start)) return { frame: startKnown ? 'start-lost' : null, stop: 'none' };
  if (!keeps(cds.end - 1)) return { frame: endKnown ? 'stop-lost' : null, stop: 'none' };
  if (changed.end <= coding.start) return { frame: startKnown ? 'non-coding' : null, stop: 'none' };
  if (changed.start >= coding.end) return { frame: endKnown ? 'non-coding' : null, stop: 'none' };
  const gained = splicedLength(exons, coding) - splicedLength(haplotype.exons, cds);
  return {
    frame: gained % 3 === 0 ? 'in-frame' : 'frameshift',
    stop: firstStop(haplotype, exons, coding, Math.min(changed.start, haplotype.start)),
  };
}
