import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasReference, referencePath } from '../../test/reference.ts';
import { readMeasurements } from './measurements/read.ts';
import { readRecords } from './read.ts';
import { sniff, SNIFF_BYTES } from './sniff.ts';

function open(path, kind) {
  const [bytes, name] = [readFileSync(path), path.split('/').at(-1)];
  expect(sniff(bytes.subarray(0, SNIFF_BYTES), name).kind).toBe(kind);
  const reading = (kind === 'sequences' ? readRecords : readMeasurements)(bytes, name);
  expect(reading.problems).toEqual([]);
  return reading.records ?? reading.measurements;
}
const measured = (values) => values.filter((value) => !Number.isNaN(value)).length;

describe('a file from the bench', () => {
  const HAIRPIN = 'GGGAUACGGCUUCGGCCGUAUCCC';
  const WHOLE = `${HAIRPIN}AAAGAAACAACAACAAC`;
  const records = (name) => open(`test/files/${name}`, 'sequences');
  const profiles = (name) => open(`test/files/${name}`, 'reactivity');
  const good = Float32Array.from(
    readFileSync('test/files/good.shape', 'utf8').trim().split('\n'),
    (row) => Number(row.split(' ')[1]),
  );

  it.each([
    ['title_read_as_bases.seq', 'RB1234', WHOLE, undefined],
    ['title_refused.seq', 'loop', WHOLE, undefined],
    ['energy_title.dot', 'hp', WHOLE, undefined],
    ['two_folds.dot', 'hp', WHOLE, /first structure/],
    ['constraint.txt', 'hp', WHOLE, /constraint/],
    ['gquad.dbn', 'gq', 'GCGCAAGGGAGGGAGGGAGGGAAGCGC', /quadruplex/],
    ['atoms.pdb', '9XYZ_A', 'GGCGUUCGCGCC', undefined],
    ['idt_rna.fa', 'guide', HAIRPIN, /Modification/],
    ['idt_5phos.fa', 'oligo', HAIRPIN, /5Phos/],
    ['idt_2ome.csv', 'si1', 'GGGAUACGGCUUCGGCCGUTT', /Modification/],
    ['idt_sgrna.fa', 'sg', 'GGGAUACGGCUUCGGCCGUAU', /Modification/],
    ['sirna_partial_2ome.fa', 'si_sense', 'GCAUGCGACCUCUGUUUGA', /Modification/],
    ['m6a_inline.fa', 'site', 'GGGAUACGGACUCGGCCGUAUCCC', /m6A/],
    ['vienna_mod_digits.fa', 'm6A_and_m1psi', 'GGGAUACGGACUCGGCCGUAUCCC', /Modification/],
    ['p_5prime.txt', 'sequence_1', 'UGAGGUAGUAGGUUGUAUAGUU', /Modification/],
    ['three_to_five.txt', 'sequence_1', `CAAA${HAIRPIN}`, /turned round/],
  ])('%s is the record %s', (name, id, sequence, note) => {
    const warnings = note ? [expect.stringMatching(note)] : [];
    expect(records(name)).toMatchObject([{ id, sequence, warnings }]);
  });

  it.each([
    ['rnafold_p_two_unnamed.txt', [41, 41], [10, 10]],
    ['gquad.dbn', [27], [4]],
    ['muscle.aln', [41, 39], [undefined, undefined]],
    ['pileup.msf', [41, 41], [undefined, undefined]],
  ])('%s has the lengths %j', (name, lengths, pairs) => {
    expect(records(name).map(({ sequence }) => sequence.length)).toEqual(lengths);
    expect(records(name).map((record) => record.pairs?.length)).toEqual(pairs);
  });

  it.each(['plus_strands.txt', 'two_strands.ct'])('%s is refused as two strands', (name) => {
    expect(readRecords(readFileSync(`test/files/${name}`)).problems[0].message).toMatch(
      /one strand at a time/,
    );
  });

  it.each([
    ['replicate_sd.csv', 0, WHOLE],
    ['three_columns_untreated_first.tsv', 0, undefined],
    ['vienna_three_columns.shape', 0, WHOLE],
    ['vienna_three_columns_masked.shape', 24, WHOLE],
    ['placeholder_sequence.rdat', 0, WHOLE],
    ['float_positions.shape', 0, undefined],
    ['track.bedgraph', 0, undefined],
    ['fixed.wig', 0, undefined],
    ['one_column.txt', 0, undefined],
    ['icshape.out', 3, undefined],
  ])('%s is the one profile, less its first %i bases', (name, masked, sequence) => {
    expect(profiles(name).map((profile) => [profile.values, profile.sequence])).toEqual([
      [good.slice().fill(NaN, 0, masked), sequence],
    ]);
  });

  it("from SEISMIC-RNA gives each A and C's mutation rate", () => {
    const [{ values, normalisation }] = profiles('seismic_table.csv');
    expect([measured(values), values[12], normalisation]).toEqual([
      27,
      Math.fround(0.032),
      'mutation rates, not normalised',
    ]);
  });
});

describe.skipIf(!hasReference)("another program's own file", () => {
  const real = (name, kind = 'sequences') => open(referencePath('cases/real', name), kind);

  it.each([
    ['rnastructure_RA7680.seq', 'RA7680', [76]],
    ['rnastructure_ec5s.seq', 'ecoli', [120]],
    ['rnastructure_bmorivector.seq', 'bmori', [300]],
    ['rnastructure_bmorivector.dot', 'bmori', [300]],
    ['muscle.aln', 'Test1seq', [621, 687, 207]],
    ['snapgene_pFA-KanMX4.dna', 'snapgene_pFA-KanMX4', [3941]],
    ['rnasep_3dhs.pdb', '3DHS_A', [268]],
  ])('%s starts with %s, and has the lengths %j', (name, id, lengths) => {
    const records = real(name);
    expect([records[0].id, records.map(({ sequence }) => sequence.length)]).toEqual([id, lengths]);
  });

  it('from SnapGene has its two coding genes, each from a start codon', () => {
    const [{ sequence, transcripts }] = real('snapgene_pFA-KanMX4.dna');
    const [kanR, ampR] = transcripts;
    expect([kanR.strand, sequence.slice(kanR.cds.start, kanR.cds.start + 3)]).toEqual(['+', 'ATG']);
    expect([ampR.strand, sequence.slice(ampR.cds.end - 3, ampR.cds.end)]).toEqual(['-', 'CAT']);
  });

  it.each([
    ['rnafold_partition.out', 50],
    ['rnafold_gquad.out', 20],
  ])('%s has %i records, each with its first structure', (name, count) => {
    const firsts = readFileSync(referencePath('cases/real', name), 'utf8').match(
      /^\S+(?= \( *-?\d)/gm,
    );
    expect(firsts).toHaveLength(count);
    expect(real(name).map(({ pairs }) => pairs.length)).toEqual(
      firsts.map((line) => line.split('(').length - 1),
    );
  });

  it.each([
    ['vienna_ecoli_16S_1m7.shape', 1, 1542, 10, 0.136315],
    ['seismic_position_table.csv', 1, 60, 0, 344 / 1642],
    ['icshape.out', 1, 2211, 0, NaN],
    ['ETOBCR_R14_0002.rdat', 10, 105, 0, NaN],
  ])('%s has %i profiles of %i bases', (name, count, length, at, value) => {
    const profiles = real(name, 'reactivity');
    expect([profiles.length, profiles[0].values.length, profiles[0].values[at]]).toEqual([
      count,
      length,
      Math.fround(value),
    ]);
  });
});
