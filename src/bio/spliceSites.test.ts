import { describe, expect, it } from 'vitest';
import { decode, encode, reverseComplement } from './sequence.ts';
import { findSpliceSites, junctionsAt, siteKind } from './spliceSites.ts';
import { byTissue } from './tracks.ts';

// An exon that ends at 5, an intron, and an exon that starts at 20.
const GENE = 'CCCCAC' + 'GTAAGTTTTTTCAG' + 'CTCCCC';

describe('splice sites', () => {
  it('names a donor and an acceptor from the flanking GT and AG', () => {
    expect(junctionsAt(GENE, 5, '+')).toEqual([{ kind: 'donor', exon: 'CCCAC', intron: 'GTAAGT' }]);
    expect(junctionsAt(GENE, 20, '+')).toEqual([
      { kind: 'acceptor', exon: 'CTCCC', intron: 'TTTCAG' },
    ]);
    expect(siteKind(GENE.replaceAll('T', 'U'), 5, '+')).toBe('donor');
  });

  it('finds the same junctions on the reverse strand of the reverse complement', () => {
    const reversed = decode(reverseComplement(encode(GENE)));
    for (let at = 0; at < GENE.length; at++) {
      expect(junctionsAt(reversed, GENE.length - 1 - at, '-')).toEqual(junctionsAt(GENE, at, '+'));
    }
  });

  it('goes by the wider motif when one clearly fits better', () => {
    expect(siteKind('GAGAAGATCAGGGTGAGT', 11, '+')).toBe('donor');
    expect(siteKind('TCTCTTTTCCAGCGTCCCA', 12, '+')).toBe('acceptor');
  });

  it('does not guess when both motifs or neither are there', () => {
    expect(siteKind('AGCGT', 2, '+')).toBe('either');
    expect(siteKind('AGCGT', 0, '+')).toBe('unknown');
    expect(siteKind('AGCG', 2, '+')).toBe('acceptor');
  });

  it('lists the bases that reach the threshold in any tissue, and skips pending ones', () => {
    const score = byTissue(() => new Float32Array(GENE.length).fill(0.05).fill(NaN, 22));
    score.liver[5] = 0.75;
    score.testis[20] = 0.1;
    const sites = findSpliceSites(GENE, { score }, '+');
    expect(sites.map(({ position, kind }) => [position, kind])).toEqual([
      [5, 'donor'],
      [20, 'acceptor'],
    ]);
    expect(sites[0].peak).toBe(0.75);
    expect(sites[0].usage).toBeUndefined();
  });
});
