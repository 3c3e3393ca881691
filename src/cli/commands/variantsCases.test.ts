import { describe, expect, test } from 'vitest';
import { ribolens } from '../../../test/command.ts';
import { hasReference, referencePath, referenceText } from '../../../test/reference.ts';

const error = (pattern) => ({ error: expect.stringMatching(pattern) });
const warns = (pattern) => ({ warnings: expect.arrayContaining([expect.stringMatching(pattern)]) });
const at = (pos, ref, alt) => ({ pos, ref, alt });
const LOST = { gene: 'BRCA1', strand: '-', loss: { position: 41258473 } };
const DONOR = { ...at(41258472, 'C', 'T'), ...LOST };
const EXONIC = at(41258474, 'T', 'C');
const KEPT = { loss: { delta: expect.closeTo(0, 0) } };

/** The rows of each case, which exits with 1 only if one of them is an error. */
const RIGHT = {
  'cut-region-renumbers': [
    { ...at(41258471, 'AC', 'A'), ...LOST },
    at(41258504, 'A', 'C'),
    at(41258545, 'C', 'T'),
    DONOR,
  ],
  'whole-chromosome-no-strand': [
    { strand: '-', loss: { position: 7474 }, ...warns(/both were read/) },
  ],
  'table-gene-ignored': [LOST, error(/NM_000059/)],
  'mask-by-every-isoform': [{ transcript: 'NM_007294.4', gain: { position: 41258495 } }],
  'dup-false-loss': [KEPT, KEPT],
  'refseq-alignment-gap': [error(/gaps/), error(/gaps/), error(/gaps/)],
  'accession-version-is-build': [error(/GRCh38.*GRCh37/)],
  'mrna-reference': [{ outcome: null, ...warns(/spliced mRNA/) }],
  'legacy-number': [error(/legacy/)],
  'genes-on-both-strands': [{ ...DONOR, genes: [LOST, { gene: 'ANTI1', strand: '+' }] }],
  'same-strand-gene-label': [{ ...DONOR, genes: [LOST, { gene: 'READTHRU' }] }],
  'unreadable-annotation-goes-on': [],
  'ensembl-version-unchecked': [error(/ENST00000357654\.9/)],
  'mane-refseq-name': [DONOR],
  'gene-name-with-mane-tag': [
    { ...at(41256280, 'T', 'G'), transcript: 'NM_007294.4', ...warns(/MANE Select/) },
  ],
  'clinvar-download': [DONOR],
  'start-codon-without-cds-rows': [DONOR],
  'pasted-spellings': [
    DONOR,
    DONOR,
    DONOR,
    EXONIC,
    EXONIC,
    EXONIC,
    DONOR,
    error(/IVS/),
    DONOR,
    DONOR,
    error(/brackets/),
  ],
  'gvcf-exit-code': [DONOR],
};

describe.skipIf(!hasReference)('reported cases', { timeout: 120_000 }, () => {
  test.each(Object.entries(RIGHT))('%s', async (id, right) => {
    const { args } = JSON.parse(referenceText('cases/variants/cases.json')).find(
      (each) => each.id === id,
    );
    const paths = args.map((arg) =>
      arg.includes('.') ? referencePath('cases/variants', arg) : arg,
    );
    const { code, rows } = await ribolens(paths);
    expect(rows()).toMatchObject(right);
    expect(code).toBe(Number(right.length === 0 || right.some((row) => 'error' in row)));
  });
});
