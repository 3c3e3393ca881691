import { describe, expect, it } from 'vitest';
import { hasReference, referencePath, referenceText } from '../../test/reference.ts';
import { TISSUES } from '../bio/tracks.ts';
import { readRecords } from '../formats/read.ts';
import { readVariants } from '../formats/variants/read.ts';
import { variantJson } from '../formats/variants/writeJson.ts';
import { writeVariantsVcf } from '../formats/variants/writeVcf.ts';
import { analyse } from './analyse.ts';
import { createNodeLibrary } from './node.ts';
import { scoreVariants } from './variants.ts';

function expectClose(actual, expected) {
  expect(actual.length).toBe(expected.length);
  const errors = expected.map((value, i) => Math.abs(value - actual[i]));
  expect(Math.max(...errors)).toBeLessThan(1e-4);
}

describe.skipIf(!hasReference)("Pangolin, beside its authors' code", { timeout: 900_000 }, () => {
  const library = createNodeLibrary(referencePath('weights'));

  it.each([
    'eighteen_nt',
    'BRCA1_exon2',
    'TP53_exon_with_N',
    'SMN1_exon_with_500nt_flanks',
    'TP53_12kb',
  ])('gives the same scores and usage for %s', async (id) => {
    const golden = JSON.parse(referenceText('golden/pangolin_tracks.json')).find(
      (c) => c.id === id,
    );
    const record = { id, sequence: golden.sequence, warnings: [] };
    const { value } = await analyse(library, { analysis: 'splice', record, model: 'pangolin' });
    for (const tissue of TISSUES) {
      expectClose(value.score[tissue], golden.score[tissue]);
      expectClose(value.usage[tissue], golden.usage[tissue]);
    }
  });

  it('gives the same effects for substitutions, a deletion and an insertion', async () => {
    const golden = JSON.parse(referenceText('golden/pangolin_variants.json'));
    const { records } = readRecords(referenceText('data/splice/BRCA1_region_GRCh37.fa'));
    const { rows } = readVariants(golden.map((v) => `17-${v.pos}-${v.ref}-${v.alt}`).join('\n'));
    const request = { records, rows, model: 'pangolin', options: { strand: '-' } };
    const results = await scoreVariants(library, request);

    expect(results.outcomes).toHaveLength(golden.length);
    results.outcomes.forEach((outcome, index) => {
      const { pos, ref, alt, gain, loss, gain_track, loss_track } = golden[index];
      const row = variantJson(outcome, results);
      expect(row).toMatchObject({ pos, ref, alt, strand: '-' });
      expect([row.gain.offset, row.loss.offset]).toEqual([gain.offset, loss.offset]);
      expect(row.loss.position).toBe(pos + loss.offset);
      expectClose([row.gain.delta, row.loss.delta], [gain.delta, loss.delta]);
      const { difference } = outcome.effect;
      const across = (pick) =>
        difference.heart.map((_, i) => pick(...TISSUES.map((t) => difference[t][i])));
      expectClose(across(Math.max), gain_track);
      expectClose(across(Math.min), loss_track);
    });
    expect(writeVariantsVcf(results)).toContain('\tPangolin=17|-1:0.86|-3:-0.83|Warnings:;');
  });
});
