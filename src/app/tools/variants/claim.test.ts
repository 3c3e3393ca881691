import { expect, test } from 'vitest';
import { VARIANTS_CLAIM } from './claim.ts';

const accepts = (text) => VARIANTS_CLAIM.accepts({ name: 'x', bytes: new Uint8Array(), text });

test.each([
  '##fileformat=VCFv4.2\n',
  '#CHROM POS ID REF ALT\n',
  'gene,CHROM,POS,REF,ALT\r\nBRCA1,17,41276135,T,G',
  'My variants\n\nChromosome;Position;Reference allele;Alternate allele\n',
  'HGVS\nc.80+1G>A\n',
  'id\tvariant\na\t123A>G\n',
])('%j is taken for variants', (text) => expect(accepts(text)).toBe(true));

test.each([
  '>pos,ref,alt\nACGU\n',
  'pos,ref,alt,sequence\n1,A,G,ACGU\n',
  'variant,construct\nwt,ACGUACGUACGUACGUACGUACGU\n',
  'position,base,reactivity\n1,A,0.3\n',
])('%j is left to the other readers', (text) => expect(accepts(text)).toBe(false));
