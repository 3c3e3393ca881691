// From files as people bring them to a place on the genome, with no model.

import { describe, expect, it } from 'vitest';
import {
  CHROMOSOME,
  CODING,
  EXONS,
  gffRows,
  globinGtf,
  regionFasta,
  vcfOf,
} from '../../../test/globinGenome.ts';
import { formatVariant } from '../../bio/variant.ts';
import { descriptionOf, placeVariant } from '../../bio/variantPlacement.ts';
import { readFiles } from '../read.ts';
import { readVariants } from './read.ts';

const WHOLE = regionFasta(2001, 6000);
const DONOR = '4664-C-T';

const open = (annotation, reference = WHOLE) =>
  readFiles([
    { name: 'reference', content: reference },
    ...(annotation ? [{ name: 'genes', content: annotation }] : []),
  ]);

/** Each row's position and alleles, or else its message. */
function place(variants, annotation = globinGtf(), reference = WHOLE) {
  const { records } = open(annotation, reference);
  return readVariants(variants)
    .rows.map((row) => {
      try {
        return formatVariant(placeVariant(descriptionOf(row), records).variant).replace(
          /^[^-]+-/,
          '',
        );
      } catch (error) {
        return error.message;
      }
    })
    .join('\n');
}

describe('numbering', () => {
  it('runs along the whole transcript, however little of it the reference holds', () => {
    for (const [variant, first, last] of [
      ['c.93-1G>A', 4500, 4600],
      ['c.316-197C>T', 3600, 3700],
      ['c.*3del', 3300, 3400],
      ['n.150del', 4500, 4530],
    ]) {
      const whole = place(variant);
      expect(whole).toMatch(/^\d+-/);
      expect(place(variant, globinGtf(), regionFasta(first, last))).toBe(whole);
    }
    expect(place('c.1A>G', globinGtf(), regionFasta(3001, 4000))).toMatch(/outside/);
  });

  const id = 'gene_id "HBB"; transcript_id "T.1";';
  const coding = gffRows('CDS', CODING, id);

  it('takes the coding sequence from codon rows, and finds a stop codon that has no row', () => {
    const codons =
      gffRows('start_codon', [[4754, 4756]], id) + gffRows('stop_codon', [[3333, 3335]], id);
    const variants = 'c.1del\nc.92+1G>A\nc.*1del';
    for (const rows of [codons, coding])
      expect(place(variants, gffRows('exon', EXONS, id) + rows)).toBe(place(variants));
  });

  const refseq = (note) =>
    `##gff-version 3\n${gffRows('mRNA', [[3201, 4806]], `ID=rna-NM_1.1;gene=HBB;${note}`)}` +
    gffRows('exon', EXONS, 'Parent=rna-NM_1.1') +
    gffRows('CDS', CODING, 'Parent=rna-NM_1.1');
  const withoutFirst = (rows) => rows.slice(rows.indexOf('\n') + 1);

  it.each([
    [
      'a start that GENCODE has not found',
      globinGtf(`${id} tag "cds_start_NF";`),
      /lacks the start codon/,
    ],
    [
      'a first codon that is cut',
      gffRows('exon', EXONS, id) + coding.replace('-\t.', '-\t2'),
      /lacks the start codon/,
    ],
    [
      'a stop codon alone',
      gffRows('exon', EXONS, id) + gffRows('stop_codon', [[3333, 3335]], id),
      /lacks the start codon/,
    ],
    [
      'rows that were cut out',
      gffRows('transcript', [[3201, 4806]], id) +
        withoutFirst(gffRows('exon', EXONS, id)) +
        withoutFirst(coding),
      /lacks the start codon/,
    ],
    [
      'exons numbered from 2',
      EXONS.slice(1)
        .map((exon, k) => gffRows('exon', [exon], `${id} exon_number ${k + 2};`))
        .join('') + withoutFirst(coding),
      /lacks the start codon/,
    ],
    [
      'a missing middle exon',
      [0, 2].map((k) => gffRows('exon', [EXONS[k]], `${id} exon_number ${k + 1};`)).join('') +
        coding,
      /gaps/,
    ],
    ['a row that cannot be read', globinGtf().replace('4312', '43x2'), /could not be read/],
    [
      'a gapped alignment',
      refseq('') + gffRows('cDNA_match', [EXONS[0]], 'ID=a;Target=NM_1.1 1 145 +;Gap=M9 I3 M133'),
      /gaps/,
    ],
    [
      'a note of an indel',
      refseq('Note=The RefSeq transcript has 1 frameshift compared to this genomic sequence'),
      /gaps/,
    ],
  ])('is refused with %s', (_, annotation, message) => {
    expect(place('c.100del', annotation)).toMatch(message);
    expect(place('chr11-4664-C-T', annotation)).toBe(DONOR);
  });

  it('is warned of where the rows were cut and only the missing ATG shows it', () => {
    const warningsWith = (annotation) =>
      placeVariant(readVariants('c.10del').rows[0].description, open(annotation).records).warnings;
    const cut = withoutFirst(gffRows('exon', EXONS, id)) + withoutFirst(coding);
    expect(warningsWith(cut)).toEqual([expect.stringContaining('starts with GCT')]);
    expect(warningsWith(globinGtf())).toBeUndefined();
  });

  it('is refused from the open end of a GenBank feature', () => {
    const entry = (location) =>
      `LOCUS       X 60 bp DNA\nFEATURES             Location/Qualifiers\n     CDS             ${location}\nORIGIN\n 1 ${CHROMOSOME.slice(0, 60)}\n//\n`;
    expect(place('c.5del', '', entry('<1..30'))).toMatch(/lacks the start codon/);
    expect(place('c.5del', '', entry('complement(1..>30)'))).toMatch(/lacks the start codon/);
    expect(place('c.-2del', '', entry('10..30'))).toMatch(/lacks the 5′ end/);
    expect(place('c.5del', '', entry('10..>30'))).toMatch(/^\d+-/);
  });

  it('goes by MANE Select, else the canonical transcript, else the longest coding one', () => {
    const short = (tag) => {
      const attributes = `gene_id "HBB"; transcript_id "S.1"; ${tag}`;
      return (
        gffRows('exon', EXONS.slice(1), attributes) + gffRows('CDS', CODING.slice(1), attributes)
      );
    };
    const [byLong, byShort] = [place('c.10del'), place('c.10del', short(''))];
    expect(byLong).not.toBe(byShort);
    expect(place('HBB:c.10del', short('') + globinGtf())).toBe(byLong);
    expect(place('HBB:c.10del', globinGtf() + short('tag "Ensembl_canonical";'))).toBe(byShort);
    expect(
      place(
        'HBB:c.10del',
        short('tag "Ensembl_canonical";') + globinGtf(`${id} tag "MANE_Select";`),
      ),
    ).toBe(byLong);
  });
});

describe('identifiers', () => {
  const gff3 = (gene, transcript, parent) =>
    `##gff-version 3\n${gffRows('gene', [[3201, 4806]], gene)}${gffRows('mRNA', [[3201, 4806]], transcript)}` +
    gffRows('exon', EXONS, `Parent=${parent}`) +
    gffRows('CDS', CODING, `Parent=${parent};version=3`);

  it.each([
    [
      'GENCODE',
      globinGtf('gene_id "ENSG1.2"; transcript_id "ENST7.4"; gene_name "HBB"; tag "MANE_Select";'),
      'ENSG1.2',
    ],
    [
      'Ensembl',
      globinGtf(
        'gene_id "ENSG1"; transcript_id "ENST7"; transcript_version "4"; gene_name "HBB"; tag "MANE_Select";',
      ),
      'ENSG1',
    ],
    [
      'MANE',
      globinGtf(
        'gene_id "HBB"; transcript_id "NM_5.5"; db_xref "Ensembl:ENST7.4"; db_xref "GeneID:3043"; tag "MANE Select"; gene "HBB";',
      ),
      '3043',
    ],
    [
      'Ensembl GFF3',
      gff3(
        'ID=gene:ENSG1;Name=HBB;gene_id=ENSG1',
        'ID=transcript:ENST7;Parent=gene:ENSG1;tag=basic,MANE_Select;transcript_id=ENST7;version=4',
        'transcript:ENST7',
      ),
      'ENSG1',
    ],
    [
      'RefSeq GFF3',
      gff3(
        'ID=gene-HBB;Name=HBB',
        'ID=rna-NM_5.5-2;Parent=gene-HBB;Dbxref=Ensembl:ENST7.4,GeneID:3043;tag=MANE Select;transcript_id=NM_5.5',
        'rna-NM_5.5-2',
      ),
      '3043',
    ],
  ])('are read as %s writes them', (_, annotation, geneId) => {
    expect(open(annotation).records[0].transcripts).toMatchObject([
      { gene: 'HBB', geneId, tag: 'MANE Select' },
    ]);
    for (const name of ['ENST7.4', 'ENST7', 'HBB', 'ENST7.4(HBB)'])
      expect(place(`${name}:c.92+1G>A`, annotation)).toBe(DONOR);
    expect(place('ENST7.3:c.92+1G>A', annotation)).toMatch(/annotation has ENST7\.4/);
    expect(place('ENST7.4(HBD):c.92+1G>A', annotation)).toMatch(/names both HBD/);
  });
});

describe('spellings', () => {
  it.each([
    'HBB NM_000518.5:c.92+1G>A',
    'NG_000007.3(NM_000518.5):c.92+1G>A',
    'HBB:NM_000518.5:exon1:c.92+1G>A',
    'NM_000518.5:c.92+1G>A:p.?',
    'c.92+1G>A (IVS1+1G>A)',
    'c.92+1G>A, p.(?)',
    'GRCh38:11:4664:C:T',
    'NC_000011.10:4663:C:T',
    '11 4664 4664 C/T +',
    '11 4664 4664 G/A -',
    '11\t4664\t4664\tC\tT\tcomment',
    'Name\tGene(s)\tCondition(s)\tCanonical SPDI\nNM_000518.5(HBB):c.92+1G>A\tHBB\tnone\tNC_000011.10:5226928:C:T',
    '## VEP\n#Uploaded_variation\tLocation\tAllele\tFeature\tHGVSc\nrs33971440\t11:4664\tT\t-\t-',
    'Chr\tStart\tEnd\tRef\tAlt\tGene.refGene\n11\t4664\t4664\tC\tT\tHBB',
    'chrom\tstart\tend\tref\talt\n11\t4663\t4664\tC\tT',
    'gene,transcript,HGVSc\nHBB,NM_000518.5,c.92+1G>A',
  ])('reads %j', (text) => {
    expect(place(text)).toBe(DONOR);
  });

  it.each([
    ['IVS1+1G>A', /IVS name/],
    ['c.[1A>G;2T>C;3G>A]', /^Several changes in brackets[^\n]*$/],
    ['c.(92+1_93-1)_(315+1_316-1)del', /breakpoints are uncertain/],
    ['NM_000518.5:c.(?_-50)_(*132_?)dup', /breakpoints are uncertain/],
    ['c.93_(315+1_316-1)del', /breakpoints are uncertain/],
    ['1382insC', /legacy/],
    ['HBB 185delAG', /legacy/],
    ['gene,HGVSc\nHBD,c.10del', /no transcript or gene HBD/],
    ['transcript,HGVSc\nNM_000519.4,c.10del', /no transcript or gene NM_000519\.4/],
    ['gene,HGVSc\nHBD,NM_000518.5:c.10del', /names both HBD/],
  ])('refuses %j', (text, message) => {
    expect(place(text)).toMatch(message);
  });

  it.each([
    'NC_000011.10:g.4664del',
    'chr11(hg38):g.4664del',
    'chrom,pos,ref,alt,build\n11,4664,C,T,38',
    vcfOf(
      [['chr11', 4664, 'C', 'T']],
      '##reference=hg19.fa',
      '##contig=<ID=chr11,length=135086622>',
    ),
    vcfOf([['chr11', 4664, 'C', 'T']], '##reference=file:///refs/GRCh38_full.fa'),
  ])('checks the build of %j', (text) => {
    const clash = /on GRCh38, but the reference is GRCh37/;
    expect(place(text, '', regionFasta(2001, 6000, 'NC_000011.9'))).toMatch(clash);
    expect(place(text, `#!genome-build GRCh37.p13\n${globinGtf()}`)).toMatch(clash);
    expect(place(text, '', regionFasta(2001, 6000, 'NC_000011.10'))).toMatch(/^\d+-/);
  });

  it("takes a strand column for the gene's only where the format means that", () => {
    const strandIn = (text) => readVariants(text).rows[0].strand;
    expect(
      strandIn(
        'Hugo_Symbol\tChromosome\tStart_Position\tStrand\tReference_Allele\tTumor_Seq_Allele2\nHBB\t11\t4664\t+\tC\tT',
      ),
    ).toBeUndefined();
    expect(strandIn('11 4664 4664 C/T +')).toBeUndefined();
    expect(strandIn('#Uploaded_variation\tFeature\tSTRAND\n11_4664_C/T\tENST7\t-1')).toBe('-');
  });
});
