import fc from 'fast-check';
import { expect, it } from 'vitest';
import { snapGene } from '../../test/formatSamples.ts';
import { readMeasurements } from './measurements/read.ts';
import { readRecords } from './read.ts';

const SETTINGS = { seed: 20, numRuns: 60 };
const rna = fc.string({ unit: fc.constantFrom(...'ACGU'), minLength: 16, maxLength: 70 });
/** Names whose letters are all codes for bases. */
const name = fc
  .tuple(
    fc.stringMatching(/^[RYSWKMBDHV]{2}[ACGTRYSWKMBDHV]{0,3}$/),
    fc.stringMatching(/^\d{0,3}$/),
  )
  .map((parts) => parts.join(''));
const each = (sequence, row) => [...sequence].map((base, k) => row(base, k + 1)).join('\n');

const SHORT_NAMES = { A: 'm6A', C: 'm5C', G: 'm7G', U: 'm1Ψ' };
const MARKS = [
  (base) => `r${base}`,
  (base) => `m${base}`,
  (base) => `${base}m`,
  (base) => `m${base}*`,
  (base) => `/i2F${base}/`,
  (base) => `[d${base}]`,
  (base) => SHORT_NAMES[base],
  (base) => `(${SHORT_NAMES[base]})`,
  (base) => ({ A: '6', U: '1' })[base] ?? base,
];
const ENDS = [
  ['', ''],
  ["5'-", "-3'"],
  ["5'-p", '-OH'],
  ['ppp', ''],
  ['/5Phos/', '/3Bio/'],
  ['FAM-', '-TAMRA'],
];

/** A sequence as it may be written: some inner bases modified, labelled ends, or backwards. */
const written = fc
  .tuple(
    rna,
    fc.constantFrom(...MARKS),
    fc.array(fc.boolean(), { minLength: 70, maxLength: 70 }),
    fc.constantFrom(...ENDS),
    fc.boolean(),
  )
  .map(([sequence, mark, marked, [left, right], backwards]) => {
    const bases = [...sequence].map((base, k) =>
      marked[k] && k > 0 && k < sequence.length - 1 ? mark(base) : base,
    );
    return {
      sequence,
      text: backwards ? `3'-${bases.reverse().join('')}-5'` : left + bases.join('') + right,
    };
  });

/** Formats whose sequence is free text. */
const FREE = {
  bare: (_, text) => text,
  titled: (id, text) => `${id}\n${text}`,
  list: (id, text) => `${id} ${text}`,
  fasta: (id, text) => `>${id}\n${text}`,
  seq: (id, text) => `; ${id}\n${id}\n${text}1`,
  csv: (id, text) => `name,sequence\n${id},${text}`,
  tsv: (id, text) => `${id}\t${text}\t0.5`,
  json: (id, text) => JSON.stringify({ id, sequence: text }),
};

const FIXED = {
  dot: (id, s) => `>ENERGY = -1.0  ${id}\n${s}\n${'.'.repeat(s.length)}`,
  fastq: (id, s) => `@${id}\n${s}\n+\n${'I'.repeat(s.length)}`,
  genbank: (id, s) => `LOCUS       ${id} ${s.length} bp\nORIGIN\n        1 ${s}\n//`,
  embl: (id, s) => `ID   ${id}; ${s.length} BP.\nSQ   Sequence\n     ${s}\n//`,
  stockholm: (id, s) => `# STOCKHOLM 1.0\n${id} ${s}\n//`,
  clustal: (id, s) => `MUSCLE (3.8) multiple sequence alignment\n\n${id} ${s}`,
  msf: (id, s) => ` MSF: ${s.length} Type: N ..\n Name: ${id} Len: ${s.length}\n//\n${id} ${s}`,
  ct: (id, s) =>
    `${s.length} ${id}\n${each(s, (base, n) => `${n} ${base} ${n - 1} ${(n + 1) % (s.length + 1)} 0 ${n}`)}`,
  bpseq: (id, s) => `#${id}\n${each(s, (base, n) => `${n} ${base} 0`)}`,
  bprna: (id, s) => `#Name: ${id}\n#Length: ${s.length}\n${s}\n${'.'.repeat(s.length)}`,
  pdb: (_, s) => each(s, (base, n) => `SEQRES ${n} A ${s.length} ${base}`),
  mmcif: (id, s) =>
    `data_${id}\n_entity_poly.type polyribonucleotide\n_entity_poly.pdbx_seq_one_letter_code ${s}`,
  vienna: (_, s) => each(s, (base, n) => `${n} ${base} 0.5`),
  rdat: (id, s) => `RDAT_VERSION 0.34\nNAME ${id}\nSEQUENCE ${s}\nREACTIVITY:1 0.5`,
};

const SURROUNDINGS = [
  (text) => text,
  (text) => `\`\`\`text\n${text}\n\`\`\`\n`,
  (text, label) => `# ${label}\n${text}\n`,
  (text, label) => `${label}\n\n${text}\n`,
  (text, label) => `${text}\n\n${label}\n`,
];

/** Refusing is allowed, so a property also counts how often the file was read. */
function holdsOrRefuses(cases, read) {
  let accepted = 0;
  fc.assert(
    fc.property(cases, (values) => {
      const [found, expected, problems] = read(values);
      if (found.length === 0) expect(problems).not.toEqual([]);
      else expect(found).toEqual([expected]);
      accepted += found.length;
    }),
    SETTINGS,
  );
  expect(accepted).toBeGreaterThan(SETTINGS.numRuns / 2);
}

function sequencesIn(input, expected) {
  const { records, problems } = readRecords(input);
  return [records.map(({ sequence }) => sequence), expected, problems];
}

const surrounding = fc.constantFrom(...SURROUNDINGS);

it.each(Object.keys(FREE))('names and notation in %s never give other bases', (format) => {
  holdsOrRefuses(
    fc.tuple(name, written, fc.constantFrom(...SURROUNDINGS.slice(0, 4)), name),
    ([id, { sequence, text }, surround, label]) =>
      sequencesIn(surround(FREE[format](id, text), label), sequence),
  );
});

it.each(Object.keys(FIXED))(
  'titles, comments and fences around %s never give other bases',
  (format) => {
    holdsOrRefuses(fc.tuple(name, rna, surrounding, name), ([id, sequence, surround, label]) =>
      sequencesIn(surround(FIXED[format](id, sequence), label), sequence),
    );
  },
);

it("a SnapGene feature's name never gives other bases", () => {
  holdsOrRefuses(
    fc.tuple(rna, fc.oneof(name, fc.constantFrom('ORIGIN', '&#10;ORIGIN&#10;acgt', '//'))),
    ([sequence, label]) =>
      sequencesIn(
        snapGene(
          sequence,
          `<Feature name="${label}" type="${label}"><Segment range="1-9"/></Feature>`,
        ),
        sequence,
      ),
  );
});

const profile = fc.array(
  fc.integer({ min: 1, max: 1999 }).map((n) => (2 * n + 1) / 2000),
  { minLength: 6, maxLength: 30 },
);

function valuesIn(input, expected) {
  const { measurements, problems } = readMeasurements(input);
  return [measurements.map(({ values }) => values), Float32Array.from(expected), problems];
}

it('other columns and rows, in any order, never give another profile', () => {
  const others = {
    index: (k) => k,
    base: () => 'A',
    SD: (k) => 0.3 + k / 7,
    untreated: (k) => 0.1 + k / 9,
    depth: (k) => 900 + ((k * k) % 7),
    '': () => '',
  };
  const columns = fc
    .subarray(Object.keys(others))
    .chain((names) =>
      fc.shuffledSubarray([...names, 'position', 'value'], { minLength: names.length + 2 }),
    );
  const title = fc.constantFrom('Reactivity', '1M7', 'signal');
  holdsOrRefuses(
    fc.tuple(
      profile,
      columns,
      title,
      fc.constantFrom(',', '\t', ';', '|'),
      fc.constantFrom('', '.0'),
      fc.boolean(),
      fc.boolean(),
    ),
    ([values, names, valueName, separator, decimals, units, total]) => {
      const cell = (column, k) =>
        ({ position: `${k + 1}${decimals}`, value: values[k] })[column] ?? others[column](k);
      const rows = [
        names.map((column) => (column === 'value' ? valueName : column)),
        ...(units ? [names.map((column) => (column === 'value' ? '(a.u.)' : ''))] : []),
        ...values.map((_, k) => names.map((column) => cell(column, k))),
        ...(total ? [names.map((_, k) => (k === 0 ? 'Total' : 12.5))] : []),
      ];
      return valuesIn(rows.map((cells) => cells.join(separator)).join('\n'), values);
    },
  );
});

it.each([
  ['shape', (values) => each(values, (value, n) => `${n} ${value}`)],
  ['one column', (values) => values.join('\n')],
  ['wiggle', (values) => `fixedStep chrom=a start=1\n${values.join('\n')}`],
  ['bedGraph', (values) => each(values, (value, n) => `a\t${n - 1}\t${n}\t${value}`)],
  ['icSHAPE', (values) => ['a', values.length, 1.5, ...values].join('\t')],
])('titles, comments and fences around %s never give another profile', (_, write) => {
  holdsOrRefuses(fc.tuple(profile, surrounding, name), ([values, surround, label]) =>
    valuesIn(surround(write(values), label), values),
  );
});
