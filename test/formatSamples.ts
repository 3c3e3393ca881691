import { strToU8, zipSync } from 'fflate';

const rows = (...lines: (string | number)[][]) =>
  lines.map((cells) => cells.join('\t')).join('\n') + '\n';

/** One small invented file of each format. */
export const SAMPLES = {
  fasta: '>a first\nGGGAAAUCCC\nAC\n>b\nACGUACGU\n',
  fastq: '@a first\nGGGAAATCCC\n+\n@IIIIIIIII\n@b\nACGTA\nCGT\n+b\n+IIII\n@II\n',
  dbn: '>a\nGGGAAAUCCC\n((.[..)).] ( -1.20)\n>b\nACGU\n....\n',
  ct: '4  ENERGY = -1.5  a\n1 G 0 2 4 1\n2 A 1 3 0 2\n3 A 2 4 0 3\n4 C 3 0 1 4\n',
  bpseq: '#a\n1 G 4\n2 A 0\n3 A 0\n4 C 1\n',
  st: '#Name: a\n#Length: 4\n#PageNumber: 1\nGAAC\n(..)\nSHHS\nNNNN\nS1 1..1 "G" 4..4 "C"\n',
  sto: '# STOCKHOLM 1.0\n#=GS a DE first\na GG.AA\nb G-aAA\n#=GC SS_cons <<...\n\na ACC\nb ACC\n#=GC SS_cons .>>\n//\n',
  aln: 'CLUSTAL W (1.83) multiple sequence alignment\n\na GG-AA 4\nb GGCAA 5\n  ** **\n',
  msf: 'PileUp\n\n  MSF: 14  Type: N  Check: 0  ..\n\n Name: a oo  Len: 14  Check: 0  Weight: 1.0\n Name: b oo  Len: 14  Check: 0  Weight: 1.0\n\n//\n\n   1       10\na  GGAUAC..GG\nb  GGAUACUUGG\n\na  CUCC\nb  CUC~\n',
  seq: '; a comment\nRB12 first\nGGGAAAUCCC\nAC1\n',
  pdb: `HEADER    RNA                                     01-JAN-20   9XYZ
SEQRES   1 A    6    G   G XYA PSU   C   C
SEQRES   1 B    3  ALA GLY CYS
MODRES 9XYZ XYA A    3    A  AN INVENTED BASE
END
`,
  cif: `data_9XYZ
_entry.id 9XYZ
loop_
_entity_poly.entity_id
_entity_poly.type
_entity_poly.pdbx_seq_one_letter_code
_entity_poly.pdbx_seq_one_letter_code_can
_entity_poly.pdbx_strand_id
1 polyribonucleotide
;GG(XYA)
(PSU)CC
;
GGAUCC A
2 'polypeptide(L)' AGC AGC B
#
`,
  gb: `LOCUS       X1                        40 bp    DNA     linear   SYN 01-JAN-2020
DEFINITION  Two genes,
            one on each strand.
ACCESSION   X1 REGION: complement(101..140)
VERSION     X1.2
FEATURES             Location/Qualifiers
     mRNA            join(<1..8,
                     13..20)
                     /gene="fwd"
     CDS             join(4..8,13..16)
                     /gene="fwd"
     exon            complement(23..27)
                     /gene="rev"
     exon            complement(33..40)
                     /gene="rev"
ORIGIN
        1 acgtacgtac gtacgtacgt acgtacgtac gtacgtacgt
//
`,
  embl: `ID   X2; SV 1; linear; DNA; STD; SYN; 20 BP.
DE   One gene
FT   CDS             join(complement(13..18),complement(2..7))
FT                   /gene="rev"
SQ   Sequence 20 BP;
     acgtacgtac gtacgtacgt        20
//
`,
  csv: 'id,sequence,activity,note\na,GGGAAAUCCC,0.5,"café, x"\nb,ACGUACGU,1.25,y\n',
  jsonl:
    '{"id":"a","probe":"DMS","sequence":"GAAC","reactivity":[null,0.5,1.5,0],"pairs":[[0,3]],"exons":[[0,1],[3,4]],"snr":2}\n',
  bed: rows(['chr1', 100, 120, 't1', 0, '+', 103, 116, 0, 2, '8,8,', '0,12,']),
  gff: `##gff-version 3\n${rows(
    ['chr1', '.', 'mRNA', 101, 120, '.', '+', '.', 'ID=t1'],
    ['chr1', '.', 'exon', 101, 108, '.', '+', '.', 'Parent=t1'],
    ['chr1', '.', 'exon', 113, 120, '.', '+', '.', 'Parent=t1'],
    ['chr1', '.', 'CDS', 104, 108, '.', '+', 0, 'Parent=t1'],
    ['chr1', '.', 'CDS', 113, 116, '.', '+', 1, 'Parent=t1'],
  )}`,
  gtf: rows(
    ['1', '.', 'exon', 113, 120, '.', '+', '.', 'transcript_id "t1";'],
    ['1', '.', 'exon', 101, 108, '.', '+', '.', 'transcript_id "t1";'],
    ['1', '.', 'CDS', 104, 108, '.', '+', 0, 'transcript_id "t1";'],
    ['1', '.', 'stop_codon', 114, 116, '.', '+', 0, 'transcript_id "t1";'],
  ),
  shape: rows([1, -999], [2, 0.5], [3, 1.5], [4, 0]),
  map: rows([1, -999, 0, 'G'], [2, 0.5, 0.1, 'A'], [3, 1.5, 0.1, 'A'], [4, 0, 0.1, 'C']),
  vienna: '1 G -999\n2 A 0.5\n3 A 1.5\n4 C 0\n',
  wiggle: 'fixedStep chrom=a start=2 step=1\n0.5\n1.5\n0\n',
  bedGraph: rows(['a', 1, 2, 0.5], ['a', 2, 3, 1.5], ['a', 3, 4, 0]),
  icshape: rows(['a', 4, 12.5, 'NULL', 0.5, 1.5, 0]),
  values: 'nan\n0.5\n1.5\n0\n',
  seismic:
    'Position,Base,Informative,Mutated\n1,G,,\n2,A,100.0,5.0\n3,A,100.0,15.0\n4,C,100.0,0.0\n',
  profile: rows(
    ['Nucleotide', 'Sequence', 'HQ_profile', 'Norm_profile', 'Norm_stderr'],
    [1, 'g', 'nan', 'nan', 'nan'],
    [2, 'A', 0.01, 0.5, 0.1],
    [3, 'A', 0.03, 1.5, 0.1],
    [4, 'C', 0, 0, 0.1],
  ),
  rdat: 'RDAT_VERSION 0.34\nNAME a\nSEQUENCE GAAC\nOFFSET 10\nSEQPOS C14 A13 A12\nANNOTATION_DATA:1 modifier:DMS\nREACTIVITY:1 0 1.5 0.5\n',
  xml: '<?xml version="1.0"?>\n<data norm="2-8%">\n<transcript id="a" length="4">\n<sequence>\nGAAC\n</sequence>\n<reactivity>\nNaN,0.5,\n1.5,0\n</reactivity>\n</transcript>\n</data>\n',
  ribonanza:
    'id,sequence,experiment_type,reactivity_0001,reactivity_0002,reactivity_0003,reactivity_0004,reactivity_0005\na,GAAC,DMS_MaP,,0.5,1.5,0,\n',
};

/** The XML of a sheet's rows. */
export function sheet(...rows: (string | number)[][]): string {
  const cell = (value) => `<c t="${typeof value === 'number' ? 'n' : 'str'}"><v>${value}</v></c>`;
  return rows.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join('');
}

/** A workbook from the XML of each sheet's rows. */
export function workbook(sheets: Record<string, string>, strings: string[] = []): Uint8Array {
  const names = Object.keys(sheets);
  const files = {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, k) => `<sheet name="${name}" r:id="r${k}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, k) => `<Relationship Id="r${k}" Target="worksheets/${k}.xml"/>`).join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((runs) => `<si>${runs}</si>`).join('')}</sst>`,
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/worksheets/${k}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])),
  );
}

/** A SnapGene file from its bases and the XML of its features. Type 32 is RNA, and 21 protein. */
export function snapGene(bases: string, features = '', type = 0): Uint8Array {
  const packet = (kind: number, text: string) => {
    const head = Buffer.of(kind, 0, 0, 0, 0);
    head.writeUint32BE(Buffer.byteLength(text), 1);
    return Buffer.concat([head, Buffer.from(text)]);
  };
  return Buffer.concat([
    packet(9, 'SnapGene\0\x01\0\r\0\x0b'),
    packet(type, `\0${bases}`),
    packet(10, `<?xml version="1.0"?><Features>${features}</Features>`),
  ]);
}

export const SNAPGENE_FEATURE =
  '<Feature name="gene one" type="CDS" directionality="2"><Segment range="2-7" type="standard"/><Segment range="8-12" type="gap"/><Segment range="13-18" type="standard"/><Q name="gene"><V text="&lt;i&gt;rev&lt;/i&gt;"/></Q></Feature>';
