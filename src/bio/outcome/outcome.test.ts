import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { onStrand } from '../sequence.ts';
import { byTissue } from '../tracks.ts';
import { editOutcome } from './edit.ts';

// Exons at 0, 160, 350 and 540. The first has 12 nt before its start codon, and the last 12 after
// its stop. Each intron is 100 nt, with a spare GT at +10 and +69, an AG at +28 and -12, and TAA at +3.
const codons = (count) => 'GCC'.repeat(count);
const INTRON = `GTCTAACCCCGT${'C'.repeat(16)}AG${'C'.repeat(39)}GT${'C'.repeat(17)}AGCCCCCCCCAG`;
const EXONS = [
  `${'C'.repeat(12)}ATG${codons(15)}`,
  `${codons(22)}GCGTCC${codons(6)}`,
  `CTGACC${codons(28)}`,
  `${codons(25)}TAA${'C'.repeat(12)}`,
];
const SEQUENCE = EXONS.join(INTRON);
const range = (start, end) => ({ start, end });
const exons = [range(0, 60), range(160, 250), range(350, 440), range(540, 630)];
const NATURAL = { 59: 0.9, 160: 0.9, 249: 0.9, 350: 0.9, 439: 0.9, 540: 0.9 };

/** `scores` are ALT's where they differ from REF's, by position in the edited sequence. */
function outcomeOn(strand, [at, removed, inserted], scores, changes = {}, cut = 0) {
  const edited = SEQUENCE.slice(0, at) + inserted + SEQUENCE.slice(at + removed);
  const track = ({ length }, sites) => {
    const values = Float32Array.from({ length: length - cut }, (_, k) => sites[k] ?? 0);
    return byTissue(() => (strand === '+' ? values : values.toReversed()));
  };
  const moved = Object.entries(NATURAL).map(([k, score]) => [
    k < at + removed ? k : +k + inserted.length - removed,
    score,
  ]);
  const length = SEQUENCE.length - cut;
  const turn = ({ start, end }) =>
    strand === '+' ? { start, end } : range(length - end, length - start);
  const { cds, ...rest } = { cds: range(12, 618), ...changes };
  const transcript = {
    id: 't',
    strand,
    exons: exons.map(turn).sort((a, b) => a.start - b.start),
    cds: cds && turn(cds),
    ...rest,
  };
  const [before, after] = [SEQUENCE, edited].map((text) =>
    onStrand(text.slice(0, text.length - cut), strand),
  );
  const record = { id: 'g', sequence: before, warnings: [], transcripts: [transcript] };
  const tracks = {
    ref: track(SEQUENCE, NATURAL),
    alt: track(edited, { ...Object.fromEntries(moved), ...scores }),
  };
  return editOutcome(record, after, strand, tracks)?.outcome;
}

const DONOR = [250, 1, 'A'];
const ACCEPTOR = [349, 1, 'C'];
const DEEP = [300, 1, 'A'];

describe.each(['+', '-'])('the outcome on strand %s', (strand) => {
  const outcome = (...args) => outcomeOn(strand, ...args);

  it('is a shift to a cryptic donor, with its size, frame and first stop', () => {
    const found = outcome(DONOR, { 249: 0, 227: 0.6, 160: 0.8 });
    const positions = strand === '+' ? [250, 228] : [381, 403];
    expect(found).toMatchObject({
      kind: 'donor-shift',
      nt: -22,
      frame: 'frameshift',
      // 48 + 68 coding bases, then C TGA.
      stop: { codon: 40, beforeLastJunction: true },
      sites: positions.map((position) => ({ position, kind: 'donor' })),
      alternatives: [{ kind: 'exon-skipping', nt: -90, frame: 'in-frame', stop: null }],
    });
    expect(found.text).toBe(
      'The donor of exon 2 is lost, and a cryptic donor takes over and removes 22 nt: frameshift, with a ' +
        'premature stop at codon 40, over 50 nt before the last junction (predicted, strong evidence).',
    );
  });

  it.each([
    ['exon-skipping', -90, 'in-frame', DONOR, { 249: 0, 160: 0.3, 227: 0.25 }],
    ['exon-skipping', -180, 'in-frame', DEEP, { 160: 0.5, 249: 0.6, 350: 0.6, 439: 0.6 }],
    ['intron-retention', 100, 'frameshift', DONOR, { 249: 0, 350: 0.5 }],
    ['donor-shift', 10, 'frameshift', DONOR, { 249: 0, 259: 0.7 }],
    ['donor-shift', -22, 'frameshift', DEEP, { 249: 0.85, 227: 0.4 }],
    ['acceptor-shift', 10, 'frameshift', ACCEPTOR, { 350: 0, 340: 0.7 }],
    ['pseudoexon', 39, 'in-frame', DEEP, { 280: 0.3, 318: 0.8 }],
    ['exon-inclusion', 90, null, DEEP, { 160: 1.15, 249: 0.95 }],
    ['site-loss', null, null, DONOR, { 249: 0 }],
    ['site-gain', null, null, DEEP, { 318: 0.3 }],
    ['none', 0, null, DEEP, { 249: 0.75, 160: 0.8, 318: 0.1 }],
  ])('is %s of %s nt', (kind, nt, frame, edit, scores) => {
    expect(outcome(edit, scores)).toMatchObject({ kind, nt, frame });
  });

  it('finds a stop in a retained intron, and one near the last junction', () => {
    expect(outcome(DONOR, { 249: 0, 350: 0.5 }).stop).toEqual({
      codon: 48,
      beforeLastJunction: true,
    });
    expect(outcome([440, 1, 'A'], { 439: 0, 449: 0.7 }).stop).toEqual({
      codon: 78,
      beforeLastJunction: false,
    });
  });

  it('never calls a destroyed GT harmless, whatever the model made of it', () => {
    expect(outcome(DONOR, {})).toMatchObject({ kind: 'site-loss', evidence: 'moderate' });
    expect(outcome([251, 1, 'C'], {}).kind).toBe('none');
  });

  it('counts the bases that an indel itself adds or removes', () => {
    const deletion = outcome([245, 10, ''], { 249: 0.7 });
    expect(deletion).toMatchObject({ kind: 'donor-shift', nt: 0, frame: 'in-frame' });
    expect(outcome([200, 1, ''], {}).text).toContain('the variant itself removes 1 nt');
  });

  it('does not take a duplicated site for a lost one', () => {
    const copy = SEQUENCE.slice(345, 354);
    expect(outcome([354, 0, copy], {}).kind).toBe('none');
  });

  it('says what happens to the start, the stop and untranslated exons', () => {
    const skipped = (changes) => outcome(DONOR, { 249: 0, 160: 0.3 }, changes).frame;
    expect(skipped({ cds: range(163, 618) })).toBe('start-lost');
    expect(skipped({ cds: range(12, 200) })).toBe('stop-lost');
    expect(skipped({ cds: range(353, 618) })).toBe('non-coding');
    expect(skipped({ cds: undefined, noncoding: true })).toBe('non-coding');
    expect(skipped({ cds: undefined })).toBeNull();
  });

  it('gives no stop where the reference ends first, or the start codon is not annotated', () => {
    const scores = { 249: 0, 227: 0.6 };
    for (const found of [
      outcome(DONOR, scores, {}, 300),
      outcome(DONOR, scores, { caveats: ['cdsStart'] }),
    ]) {
      expect(found).toMatchObject({ frame: 'frameshift', stop: null });
      expect(found.text).toContain('too little sequence or annotation');
    }
  });
});

it('is the same on either strand, for any substitution and scores', () => {
  const site = fc.constantFrom(...Object.keys(NATURAL), '227', '259', '280', '318', '340');
  const scores = fc.dictionary(
    site,
    fc.integer({ min: 0, max: 10 }).map((tenths) => tenths / 10),
  );
  fc.assert(
    fc.property(fc.integer({ min: 200, max: 400 }), scores, (at, alt) => {
      const edit = [at, 1, SEQUENCE[at] === 'A' ? 'T' : 'A'];
      const [plus, minus] = ['+', '-'].map((strand) => outcomeOn(strand, edit, alt));
      expect(minus.text).toBe(plus.text);
      const length = plus.exons?.reduce((sum, { start, end }) => sum + end - start, 0);
      if (length) expect(length - 330).toBe(plus.nt);
    }),
    { seed: 1, numRuns: 200 },
  );
});
