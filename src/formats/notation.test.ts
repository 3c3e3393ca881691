import { describe, expect, it } from 'vitest';
import { readRecords } from './read.ts';

const RNA = 'GGGAUACGGCUUCGGCCGUAUCCC';
const [LEFT, RIGHT] = ['GGGAUACGGCUU', 'CGGCCGUAUCCC'];

const one = (text) => {
  const { records, problems } = readRecords(text);
  expect(problems).toEqual([]);
  expect(records).toHaveLength(1);
  return records[0];
};
const refusal = (text) => {
  const { records, problems } = readRecords(text);
  expect(records).toEqual([]);
  return problems[0].message;
};

describe('modification notation', () => {
  it.each([
    [RNA.replace(/./g, 'r$&'), RNA],
    [RNA.replace(/./g, 'r$&').toLowerCase(), RNA],
    [RNA.replace(/./g, 'r$&').toUpperCase(), RNA],
    [RNA.replace(/./g, 'r$&').replace(/.{6}/g, '$& '), RNA],
    [RNA.replace(/./g, '$&m'), RNA],
    [RNA.replace(/./g, '[m$&]'), RNA],
    [RNA.replace(/.(?=.)/g, '$&p'), RNA],
    [`${RNA}dTdT`, `${RNA}TT`],
    [`${RNA.toLowerCase()}dTdT`, `${RNA}TT`],
    [`${RNA}DTDT`, `${RNA}TT`],
    [`${RNA}[dT][dT]`, `${RNA}TT`],
    [`${RNA}dT`, `${RNA}T`],
    [`5'-r(${RNA})d(TT)-3'`, `${RNA}TT`],
    [`${RNA}/3InvdT/`, `${RNA}T`],
    [`+G+G*+G*${RNA.slice(3)}`, RNA],
    ['gsgsGfaUfaCfgGfcuuCfgGfcCfgUfaUfcscsc', RNA],
    [`/56-FAM/${LEFT}/ZEN/${RIGHT}/3IABkFQ/`, RNA],
    [`/5Biosg//i2FG//i2MOErG/GAUA/iMe-dC/GGCUU${RIGHT}/3Phos/`, RNA],
    [`/AltR1/${RNA}/AltR2/`, RNA],
    [`GGG(m6A)[m1Ψ]m⁶Am5Cm7GGC5moUN1mΨac4C${RIGHT.slice(1)}`, RNA],
    [RNA.replaceAll('U', 'm1Ψ'), RNA],
    [RNA.replaceAll('U', 'm1Y'), RNA],
    [RNA.replaceAll('U', '1'), RNA],
    [`6${RNA}`, `A${RNA}`],
    [`GGGAU6${RNA.slice(6)}`, RNA],
    [`>a\nGGGm\n6AUACGGCUU${RIGHT}`, RNA],
    [`ppp${RNA}`, RNA],
    [`p${RNA.toLowerCase()}`, RNA],
    [`5'-P-${RNA}-OH-3'`, RNA],
    [`5'-P${RNA}-3'`, RNA],
    [`5'-${RNA}p-3'`, RNA],
    [`m7Gppp${RNA}`, RNA],
    [`5'-m7G(5')ppp(5')${RNA}-3'`, RNA],
    [`5'-TAMRA-${RNA}-BHQ2-3'`, RNA],
    [`oligo,bases\nx,${RNA.replace(/./g, 'm$&*')}`, RNA],
  ])('in %s gives the plain bases, with a note', (text, sequence) => {
    expect(one(text)).toMatchObject({
      sequence,
      warnings: [expect.stringMatching(/^Modification/)],
    });
  });

  it.each([
    [`${LEFT}/iSp18/${RIGHT}`, '/iSp18/'],
    [`${LEFT}[xyz]${RIGHT}`, '[xyz]'],
    [`${LEFT}5${RIGHT}`, '5'],
    [`${LEFT}p${RIGHT}`, 'p'],
    [`${RNA}A30`, '30'],
    ['GTGyCAGCmGCCGCGGTAA', 'm'],
  ])('in %s is refused by name', (text, mark) => {
    expect(refusal(text)).toContain(`"${mark}" looks like modification notation`);
  });

  it.each([
    ['GTGYCAGCMGCCGCGGTAA', 'GTGNCAGCNGCCGCGGTAA'],
    ['gtgycagcmgccgcggtaa', 'GTGNCAGCNGCCGCGGTAA'],
    [`>a\n${'acgt'.repeat(60)}rACGT`, `${'ACGT'.repeat(60)}NACGT`],
    [`1${'acgt'.repeat(15)}61acgt`, 'ACGT'.repeat(16)],
    [`>a\n1acgtacgtac10\n11acgtac16`, 'ACGTACGTACACGTAC'],
    [`${RNA} NGG`, `${RNA}NGG`],
  ])('is not seen in the ambiguity codes or position numbers of %s', (text, sequence) => {
    expect(one(text).sequence).toBe(sequence);
  });
});

describe("a sequence written 3' to 5'", () => {
  it.each([
    "3'-CAAAGGGAUACG-5'",
    '3′ CAAAGG GAUACG 5′',
    '3-CAAAGGGAUACG-5',
    "3'-CAAAGGGAUACG",
    ";\na\n3'-CAAAGGGAUACG-5'1",
    ">a\n3'-CAAAGG\nGAUACG-5'",
    "name,Sequence (3'-5')\na,CAAAGGGAUACG",
  ])('is turned round in %j', (text) => {
    expect(one(text)).toMatchObject({
      sequence: 'GCAUAGGGAAAC',
      warnings: [expect.stringMatching(/turned round/)],
    });
  });

  it('gets a note if only its name says so', () => {
    expect(one(`>a (3' to 5')\n${RNA}`).warnings).toEqual([expect.stringMatching(/as written/)]);
    expect(one(`>ERI1 3'-5' exonuclease\n${RNA}`).warnings).toEqual([]);
  });

  it('is refused with a structure, which could run either way', () => {
    expect(refusal("3'-GGGAAACCCA-5'\n(((...))).")).toMatch(/3' to 5'/);
  });
});

it.each([
  `${LEFT}&${RIGHT}`,
  `${LEFT} + ${RIGHT}`,
  `${LEFT}/${RIGHT}`,
  `>a\n${LEFT}&${RIGHT}\n((((((((((..&..)))))))))) (-9.10)`,
  `>a\n${RNA}\n((((((((((..+..))))))))))`,
  `${LEFT} ${RIGHT}\n(((((((((((( ))))))))))))`,
  `${LEFT}\n||||||||||||\n${RIGHT}`,
  `;\nduplex\n${LEFT}III${RIGHT}1`,
  `5'-${LEFT}-3'\n3'-${RIGHT}-5'`,
  `7 a\n${[...'GGIIICC'].map((base, k) => `${k + 1} ${base} ${k} ${(k + 2) % 8} 0 ${k + 1}`).join('\n')}`,
  '4 a\n1 G 0 2 4 1\n2 G 1 3 3 2\n3 C 2 4 2 1\n4 C 3 0 1 2',
])('two strands get the one message in %j', (text) => {
  expect(refusal(text)).toMatch(/^This is more than one strand .* Give one strand at a time/);
});

describe('a title or a label', () => {
  it.each(['RB1234', 'tRNA', 'WT', 'mut', 'GATA1', 'U6', 'TAR', 'hairpin', 'sgRNA-2'])(
    '%s is never bases',
    (name) => {
      for (const text of [
        `${name}\n${RNA}`,
        `${name}:\n${RNA}`,
        `${name} ${RNA}`,
        `;\n${name}\n${RNA}1`,
      ])
        expect(one(text), text).toMatchObject({ id: name, sequence: RNA });
      expect(one(`>a\n${name}\n${RNA}`).sequence).toBe(RNA);
      expect(one(`${RNA} # ${name}`).sequence).toBe(RNA);
      for (const text of [`>a\n${RNA} ${name}`, `${RNA}\n${name}`, `>a\n${RNA}\n${name}\n${RNA}`])
        expect(readRecords(text).records, text).toEqual([]);
    },
  );

  it('of only A, C, G and T is a title in .seq', () => {
    expect(one(`; a comment\nGAG\n${RNA}\n1\n`)).toMatchObject({
      id: 'GAG',
      sequence: RNA,
      warnings: [],
    });
  });

  it('of only A, C, G and T is a name before a tab, and in doubt elsewhere', () => {
    expect(one(`CAT\t${RNA}`)).toMatchObject({ id: 'CAT', sequence: RNA });
    expect(one(`;\nCAT\n${RNA}`)).toMatchObject({ id: 'CAT', sequence: RNA });
    expect(refusal(`CAT\n${RNA}`)).toMatch(/"CAT" could be a name or the first bases/);
    expect(one(`CAT ${RNA}`).warnings).toEqual([expect.stringMatching(/"CAT" was read as bases/)]);
  });

  it.each([
    `${RNA}\t24 nt`,
    `${RNA} (24 bp)`,
    `${RNA} 24-mer`,
    `**${RNA}**`,
    `\x1b[1m${RNA}\x1b[0m`,
    `\`5'-${RNA}-3'\``,
    `“${RNA}”`,
    `Here is the sequence:\n\`\`\`\n${RNA}\n\`\`\`\nIt folds into a hairpin.`,
  ])('or markup in %j is left out', (text) => expect(one(text).sequence).toBe(RNA));

  it('starts a record each time', () => {
    for (const text of [`WT\n${RNA}\nmut\n${LEFT}`, `;\nWT\n${RNA}1\n;\nmut\n${LEFT}1`]) {
      expect(readRecords(text).records).toMatchObject([
        { id: 'WT', sequence: RNA },
        { id: 'mut', sequence: LEFT },
      ]);
    }
  });
});

describe('bare lines', () => {
  const text = `${LEFT}\n${RIGHT}\n`;

  it('are joined with a note', () => {
    expect(readRecords(text)).toMatchObject({
      joinedLines: true,
      records: [{ sequence: RNA, warnings: [expect.stringMatching(/^2 lines were joined/)] }],
    });
  });

  it('are separate sequences on request, or if each has its ends labelled', () => {
    const records = [{ sequence: LEFT }, { sequence: RIGHT }];
    expect(readRecords(text, 'a', { separateLines: true })).toMatchObject({ records });
    expect(readRecords(`5'-${LEFT}-3'\n5'-${RIGHT}-3'`)).toMatchObject({ records });
    expect(readRecords(`1. ${LEFT}\n2. ${RIGHT}`)).toMatchObject({ records });
    expect(readRecords(`- ${LEFT}\n- ${RIGHT}`)).toMatchObject({ records });
  });

  it('may be the cells of one row', () => {
    expect(readRecords(`${RNA}\t${RNA}`).joinedLines).toBe(true);
    expect(readRecords(`${RNA}\t${RNA}`, 'a', { separateLines: true }).records).toHaveLength(2);
  });

  it('under a header are one sequence whatever is asked', () => {
    const reading = readRecords(`>a\n${text}`, 'a', { separateLines: true });
    expect(reading).toEqual({
      records: [{ id: 'a', sequence: RNA, warnings: [] }],
      problems: [],
      warnings: [],
    });
  });
});
