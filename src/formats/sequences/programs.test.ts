import { describe, expect, it } from 'vitest';
import { SAMPLES, SNAPGENE_FEATURE, snapGene } from '../../../test/formatSamples.ts';
import { readRecords } from '../read.ts';
import { sniff } from '../sniff.ts';

const read = (input, name?) => {
  const { records, problems } = readRecords(input, name);
  expect(problems).toEqual([]);
  expect(sniff(Buffer.from(input), 'a').kind).toBe('sequences');
  return records;
};
const sequences = (input) => read(input).map(({ id, sequence }) => `${id} ${sequence}`);
const refusal = (input) => readRecords(input, 'upload').problems[0].message;

describe('an alignment', () => {
  const rows = 'a   GGAUAC--GGCU\nb   GGAUACUUGGCU\n    ******  ****\n\na   CC\nb   C-\n';

  it.each([
    'MUSCLE (3.8) multiple sequence alignment',
    'CLUSTAL format alignment by MAFFT FFT-NS-i (v7.5)',
    'PROBCONS version 1.12 multiple sequence alignment',
    'Kalign (3.3) multiple sequence alignment',
    'Biopython 1.80 multiple sequence alignment',
    'CLUSTAL',
    '',
  ])('is Clustal under %j', (header) => {
    expect(sequences(`${header}\n\n${rows}`)).toEqual(['a GGAUACGGCUCC', 'b GGAUACUUGGCUC']);
  });

  it("is Clustal with BioEdit's or RNAalifold's last row", () => {
    const rows = 'CLUSTAL W\n\na GGGAAACCC\nb GGCAAAGCC\n';
    expect(read(`${rows}Clustal Consensus ** *** **`)).toHaveLength(2);
    expect(read(`${rows}alifold (((...))) (-1.2)`).map(({ pairs }) => pairs.length)).toEqual([
      3, 3,
    ]);
  });

  it('is MSF, with rulers and gaps, unless it is cut short', () => {
    expect(sequences(SAMPLES.msf)).toEqual(['a GGAUACGGCUCC', 'b GGAUACUUGGCUC']);
    expect(refusal(SAMPLES.msf.slice(0, -4))).toMatch(/cut short/);
  });
});

describe('a 3D structure', () => {
  it.each(['pdb', 'cif'])('gives its RNA chains in %s', (format) => {
    expect(sequences(SAMPLES[format])).toEqual(['9XYZ_A GGAUCC']);
    expect(read(SAMPLES[format])[0].warnings[0]).toMatch(/XYA at 3 as A, PSU at 4 as U/);
    expect(readRecords(SAMPLES[format]).warnings).toEqual([
      'Left out the chains that are not RNA: B.',
    ]);
  });

  const atoms = [
    ['G', 1],
    ['G', 1],
    ['A', 2],
    ['C', 7],
  ];
  it.each([
    atoms
      .map(
        ([base, n], k) =>
          `ATOM      ${k + 1}  C1'   ${base} A   ${n}       1.000   1.000   1.000\n`,
      )
      .join('') + 'HETATM    5 MG    MG A 101       1.000   1.000   1.000\n',
    `data_\nloop_\n${['group_PDB', 'label_atom_id', 'label_comp_id', 'label_asym_id', 'label_seq_id'].map((name) => `_atom_site.${name}\n`).join('')}${atoms.map(([base, n]) => `ATOM "C1'" ${base} A ${n}\n`).join('')}HETATM P GTP A .\n`,
  ])('with only coordinates says where residues are missing %#', (text) => {
    expect(read(text)).toMatchObject([
      { id: 'A', sequence: 'GAC', warnings: [expect.stringMatching(/jump from 2 to 7/)] },
    ]);
  });

  it('is refused if it is all protein, or cut short', () => {
    expect(refusal('SEQRES   1 B    3  ALA GLY CYS\n')).toMatch(/no chain of RNA or DNA/);
    expect(refusal('SEQRES   1 A   14    G   G   C\n')).toMatch(/cut short/);
  });
});

describe('a SnapGene file', () => {
  const bases = 'acgtacgtacgtacgtacgt';

  it('has its features as transcripts, and the name of the file', () => {
    const exons = [
      { start: 1, end: 7 },
      { start: 12, end: 18 },
    ];
    expect(read(snapGene(bases, SNAPGENE_FEATURE), 'my plasmid.dna')).toMatchObject([
      {
        id: 'my_plasmid',
        sequence: bases.toUpperCase(),
        transcripts: [{ gene: 'rev', strand: '-', exons }],
      },
    ]);
  });

  it('names a feature across the origin', () => {
    const { warnings } = readRecords(snapGene(bases, SNAPGENE_FEATURE.replace('13-18', '13-1')));
    expect(warnings).toEqual([expect.stringMatching(/Left out 1 feature.*"gene one"/)]);
  });

  it('may be RNA, and neither protein nor cut short', () => {
    expect(read(snapGene('ACGU', '', 32))[0].sequence).toBe('ACGU');
    expect(refusal(snapGene('MKV', '', 21))).toMatch(/is a protein/);
    expect(refusal(snapGene(bases).subarray(0, 30))).toMatch(/cut short/);
  });
});

describe("a folding program's whole output", () => {
  it.each([
    ['RNAsubopt', '>a [100]\nGGGAAACCC  -1.20   1.00\n(((...)))  -1.20\n((.....))  -0.30\n'],
    [
      'RNAfold at its prompt',
      'Input string (upper or lower case); @ to quit\n....,....1....,....2\nGGGAAACCC\nlength = 9\nGGGAAACCC\n(((...)))\n minimum free energy =  -1.20 kcal/mol\n',
    ],
    [
      'ct2dot',
      '>ENERGY = -1.2  a\nGGGAAACCC\n(((...)))\n>ENERGY = -0.3  a\n((.....))\n>ENERGY = 0  a\n.........\n',
    ],
  ])('gives the first structure, from %s', (_, text) => {
    expect(read(text).map(({ sequence, pairs }) => [sequence, pairs.length])).toEqual([
      ['GGGAAACCC', 3],
    ]);
  });
});

describe('a table of sequences', () => {
  const [header, ...rows] = ['name,sequence,yield', 'a,GGGAAAUCCC,1.5', 'b,ACGUACGU,2'];

  it.each([
    ['a Markdown fence', ['```csv', header, ...rows, '```']],
    ['a units row', [header, ",(5'-3'),nmol", ...rows]],
    ['totals', [header, ...rows, 'Total,,3.5', 'Mean,,1.75']],
    [
      'Markdown rules',
      [header, '---,---,--:', ...rows].map((row) => `| ${row.replaceAll(',', ' | ')} |`),
    ],
  ])('is not spoilt by %s', (_, lines) => {
    expect(read(lines.join('\n'))).toEqual(read([header, ...rows].join('\n')));
  });
});

it.each([
  ['a NEXUS file', '#NEXUS\nbegin data;\nmatrix\na ACGUACGUACGU\n;'],
  ['a PHYLIP alignment', ' 2 12\na         ACGUACGUACGU\nb         ACGUACGUACGU\n'],
  ['a PIR', '>DL;a\ncat\nACGUACGUACGU*\n'],
  ['a MEGA alignment', '#MEGA\n!Title x;\n#a\nACGUACGU\n#b\nACGUACGU\n'],
  ['a GCG sequence', 'a  Length: 8  Type: N  Check: 12  ..\n\n 1 ACGUACGU\n'],
  ['a PostScript', '%!PS-Adobe-3.0 EPSF-3.0\n'],
  ["RNAstructure's list", '76\ni\tj\t-log10(Probability)\n1\t72\t0.01\n'],
  ['a bigWig file', Uint8Array.of(0x26, 0xfc, 0x8f, 0x88, 4, 0)],
  ['a NumPy array', Buffer.from('\x93NUMPY\x01\0', 'latin1')],
])('%s is named, with the way round', (kind, input) => {
  expect(refusal(input)).toMatch(new RegExp(`^upload is ${kind}.*\\. (?:Save|Give|Convert) `));
});
