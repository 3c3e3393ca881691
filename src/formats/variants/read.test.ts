import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { gzipSync, strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import { sheet, workbook } from '../../../test/formatSamples.ts';
import { hasReference, referencePath, referenceText } from '../../../test/reference.ts';
import { placeVariant } from '../../bio/variantPlacement.ts';
import { readRecords } from '../read.ts';
import { readVariants } from './read.ts';

const summary = (input) =>
  readVariants(input).rows.map(
    ({ description: d, error }) => error ?? [d.names[0], d.first.position, d.ref, d.alt].join(' '),
  );

const VCF = '##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n';

describe('reading variants', () => {
  it.each([
    ['a VCF', `${VCF}17\t41276135\t.\tT\tC,G\t.\t.\t.\n`],
    ['a gzipped VCF', gzipSync(strToU8(`${VCF}17\t41276135\t.\tT\tC,G\t.\t.\t.\n`))],
    [
      'a workbook, on its second sheet',
      workbook({
        Notes: sheet(['Position', 'Reference', 'Called by'], ['mid-exon', 'Smith 2020', 'GATK']),
        Calls: sheet(['Chr', 'Pos', 'Ref', 'Alt'], [17, 41276135, 'T', 'C,G']),
      }),
    ],
    ['a VCF typed with spaces', '#CHROM POS ID REF ALT\n17  41276135 . t c,g'],
    ['a VCF saved by a spreadsheet', `"##a=""b"""\t\t\r\n${VCF}17\t41276135\t.\tT\t"C,G"\t\t\r\n`],
    [
      'a CSV with a byte-order mark',
      '\ufeffgene,CHROM,POS,REF,ALT\nX,17,41276135,T,C\nX,17,41276135,T,G',
    ],
    [
      'semicolons under a title',
      'sep=;\n"Our variants;;\n\nChr; Position ;Ref;Alt\n17;41.276.135;T;C,G\n;;;\n',
    ],
    ['quoted cells in another order', '"alt","ref","pos","#chrom"\n"C,G","T","41,276,135","17"'],
    [
      'numbers and T as R and pandas write them',
      'chrom\tpos\tref\talt\n17.0\t41276135.0\tTRUE\tC\n17\t4.1276135E+07\tT\tG',
    ],
    ['a numbered row and a remark', 'n,chrom,pos,ref,alt\n#1,1.7E+01,41276135,T,"C,G"\n# end'],
    ['aligned columns', ' chrom  pos       ref  alt\n 17     41276135  T    C,G'],
    ['a table without a header', '17,41276135,T,C\n17;41276135;T;G;;'],
    ['a column of notation', 'sample,HGVS\na,17:g.41276135T>C\nb,17-41276135-T-G'],
    ['a typed list', '17:41,276,135T>C, 17-41276135-T-G'],
  ])('reads %s', (_, input) => {
    expect(summary(input)).toEqual(['17 41276135 T C', '17 41276135 T G']);
  });

  it('reports symbolic alleles and broken lines, and keeps the rest', () => {
    const input = `${VCF}1\t5\trs1\tA\t<DEL>,*,G\n1\t6\t.\tA\tA[2:3[\n1\tx\t.\tA\tG\n1\t7\n1\t8\t.\tA\t.`;
    const messages = [
      /<DEL> is a symbolic/,
      /another row/,
      /^1 5 A G$/,
      /breakend/,
      /"x" is not a whole/,
      /at least/,
      /no bases/,
    ];
    expect(summary(input)).toEqual(messages.map((message) => expect.stringMatching(message)));
    expect(readVariants(input).rows[2]).toMatchObject({ id: 'rs1', line: 3 });
  });

  it('does not guess at a rounded position, an empty cell or a shifted row', () => {
    const input = 'chrom,pos,ref,alt\n17,4.13E+07,T,C\n17,5,T,\n17,5,T,C,G';
    const messages = [/rounded/, /allele is missing/, /more cells/];
    expect(summary(input)).toEqual(messages.map((message) => expect.stringMatching(message)));
  });

  it("keeps a row's line, gene and strand", () => {
    const { rows } = readVariants('note,gene,strand,pos,ref,alt\n"a\nb",X,+,1,A,C\n\n,Y,-1,2,A,C');
    expect(rows).toMatchObject([
      { line: 2, gene: 'X', strand: '+' },
      { line: 5, gene: 'Y', strand: '-' },
    ]);
  });

  it.each([
    ['chrom,pos,ref\n17,5,T', 'no ALT column'],
    ['chrom,pos,ref,alt\n17,5,"T,C\n17,6,T,C', 'never closed'],
    ['>a\nACGT', 'holds sequences'],
    ['# nothing', 'has no variants'],
  ])('names what is wrong with %j as a whole', (input, message) => {
    expect(readVariants(input).problems[0].message).toContain(message);
  });

  it('gives every row a description or an error, whatever the text', () => {
    const unit = fc.constantFrom(VCF, 'chrom,pos,ref,alt\n', ...'17,;\t\n "A>#.-');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 30 }), (text) => {
        const { rows, problems, warnings } = readVariants(text);
        expect(rows.length + problems.length + warnings.length).toBeGreaterThan(0);
        expect(rows.every((row) => !row.description !== !row.error)).toBe(true);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe.skipIf(!hasReference)('real variant files', { timeout: 120_000 }, () => {
  const read = (name) => readVariants(readFileSync(referencePath('formats', name)));
  const brca1 = () => readRecords(referenceText('data/splice/BRCA1_region_GRCh37.fa')).records;

  it.each(['pangolin_brca.vcf', 'pangolin_brca.csv'])('places every row of %s', (name) => {
    const { rows } = read(name);
    const records = brca1();
    const lines = referenceText(`formats/${name}`).match(/^(?:chr17|BRCA1)/gm);
    expect(rows.map((row) => placeVariant(row.description, records))).toHaveLength(lines.length);
  });

  it("turns ClinVar's HGVS into ClinVar's own VCF alleles", () => {
    const { rows, vcf } = read('clinvar_chr17.vcf.gz');
    const records = brca1();
    let compared = 0;
    for (const { line, description } of rows) {
      const [, pos, , ref, alt, , , info] = vcf.lines.get(line);
      const hgvs = /CLNHGVS=([^;]+)/.exec(info)?.[1];
      const inside = pos > 41_180_000 && pos < 41_360_000 && ref.length < 1000;
      if (!description || !inside || !hgvs || /ins\d|\[/.test(hgvs)) continue;
      const [typed] = readVariants(hgvs).rows;
      const { variant } = placeVariant(typed.description, records);
      if (/del.*ins/.test(hgvs)) continue;
      expect(variant, hgvs).toMatchObject({ pos: Number(pos), ref, alt });
      compared++;
    }
    expect(compared).toBeGreaterThan(100);
  });
});
