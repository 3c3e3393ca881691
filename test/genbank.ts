import { BETA_GLOBIN } from '../src/app/shell/examples/betaGlobin.ts';
import { decode, encode, reverseComplement } from '../src/bio/sequence.ts';

/** The beta-globin example as GenBank, with the gene on either strand. */
export function globinGenBank(strand: '+' | '-'): string {
  const { sequence: forward, transcripts } = BETA_GLOBIN;
  const { length } = forward;
  const sequence = strand === '+' ? forward : decode(reverseComplement(encode(forward)));
  const exons = transcripts[0].exons.map(({ start, end }) =>
    strand === '+' ? `${start + 1}..${end}` : `${length - end + 1}..${length - start}`,
  );
  const location = strand === '+' ? `join(${exons})` : `complement(join(${exons.reverse()}))`;
  return `LOCUS       HBB ${length} bp    DNA\nFEATURES             Location/Qualifiers\n     mRNA            ${location}\n                     /gene="HBB"\nORIGIN\n        1 ${sequence}\n//\n`;
}
