import { decode, encode, reverseComplement } from '../src/bio/sequence.ts';
import { seededRandom } from '../src/finetune/random.ts';

const LOOPS = [
  ['GAAA', 'GNRA'],
  ['TTCG', 'UNCG'],
  ['CTTG', 'CUUG'],
];

/** A CSV table of seeded hairpins, with labels at every level. */
export function hairpinTable(count: number): string {
  const random = seededRandom(1, 'hairpins');
  const rows = Array.from({ length: count }, (_, k) => {
    const arm = Array.from({ length: 6 }, () => 'ACGT'[Math.floor(4 * random())]).join('');
    const [loop, family] = LOOPS[k % 3];
    const tail = 'A'.repeat(k % 4);
    const sequence = arm + loop + decode(reverseComplement(encode(arm))) + tail;
    const structure = `((((((....))))))${'.'.repeat(tail.length)}`;
    const paired = [...structure].map((symbol) => Number(symbol !== '.')).join(' ');
    const gc = (sequence.replace(/[^GC]/g, '').length / sequence.length).toFixed(3);
    return [`h${k}`, sequence, family, gc, paired, structure].join();
  });
  return ['id,sequence,loop,gc,paired,structure', ...rows, ''].join('\n');
}
