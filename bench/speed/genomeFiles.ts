// An invented genome, annotation and VCF of the human ones' sizes.
import { createWriteStream, existsSync, mkdirSync, renameSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { seededSequence } from '../../test/sequences.ts';

const CHROMOSOMES = Array.from({ length: 24 }, (_, k) => `chr${k + 1}`);
/** Each chromosome repeats one stretch, so that the files are quick to make. */
const STRETCH = seededSequence(1_000_020);
const GENE_SPACING = 50_000;
const [TRANSCRIPTS, EXONS, EXON_SPACING, EXON_LENGTH] = [4, 7, 3000, 150];

const PER_GENE = 100;

export interface Scale {
  /** Of the stretch, in each chromosome: 125 make 3 Gb, and 1.5 GB of annotation. */
  repeats: number;
  variants: number;
}

const genesIn = ({ repeats }: Scale): number => 20 * repeats;
const exonStart = (gene: number, exon: number): number =>
  gene * GENE_SPACING + 10_000 + exon * EXON_SPACING;

function* fasta({ repeats }: Scale): Generator<string> {
  const lines = STRETCH.replace(/.{60}/g, '$&\n');
  for (const chrom of CHROMOSOMES) {
    yield `>${chrom}\n`;
    for (let k = 0; k < repeats; k++) yield lines;
  }
}

/** One gene, with the attributes that GENCODE repeats on every row. */
function geneRows(chrom: string, gene: number, number: number): string {
  const id = (kind: string, k: number): string => `${kind}${String(k).padStart(11, '0')}`;
  const row = (type: string, start: number, end: number, attributes: string): string =>
    `${[chrom, 'HAVANA', type, start + 1, end, '.', '+-'[gene % 2], '.', attributes].join('\t')}\n`;
  const [start, end] = [exonStart(gene, 0), exonStart(gene, EXONS - 1) + EXON_LENGTH];
  const ofGene = `gene_id "${id('ENSG', number)}.5"; gene_type "protein_coding"; gene_name "GENE${number}"; level 2; havana_gene "${id('OTTHUMG', number)}.3";`;
  let rows = row('gene', start, end, ofGene);
  for (let t = 0; t < TRANSCRIPTS; t++) {
    const own = number * TRANSCRIPTS + t;
    const ofTranscript = `${ofGene} transcript_id "${id('ENST', own)}.2"; transcript_type "protein_coding"; transcript_name "GENE${number}-20${t}"; protein_id "${id('ENSP', own)}.1"; tag "${t === 0 ? 'MANE_Select' : 'basic'}"; ccdsid "CCDS${own}.1"; tag "CCDS";`;
    rows += row('transcript', start, end, ofTranscript);
    for (let exon = 0; exon < EXONS; exon++) {
      const from = exonStart(gene, exon);
      const attributes = `${ofTranscript} exon_number ${exon + 1}; exon_id "${id('ENSE', own * EXONS + exon)}.1"; transcript_support_level "1";`;
      for (const type of ['exon', 'CDS']) rows += row(type, from, from + EXON_LENGTH, attributes);
    }
  }
  return rows;
}

function* gtf(scale: Scale): Generator<string> {
  let number = 0;
  for (const chrom of CHROMOSOMES) {
    for (let gene = 0; gene < genesIn(scale); gene++) yield geneRows(chrom, gene, number++);
  }
}

/** As from a gene panel: substitutions around an acceptor, in genes all over the genome. */
function* vcf(scale: Scale): Generator<string> {
  yield '##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n';
  const genes = genesIn(scale);
  for (let k = 0; k < scale.variants; k++) {
    const place = k % PER_GENE;
    const number = Math.floor(((k - place) * genes * CHROMOSOMES.length) / scale.variants);
    const at = exonStart(number % genes, 3) - PER_GENE / 2 + place;
    const ref = STRETCH[at % STRETCH.length];
    const chrom = CHROMOSOMES[Math.floor(number / genes)];
    yield `${[chrom, at + 1, '.', ref, ref === 'A' ? 'G' : 'A', '.', '.', '.'].join('\t')}\n`;
  }
}

/** The files' paths. They stay in the temporary folder for the next run. */
export async function genomeFiles(
  scale: Scale,
): Promise<Record<'reference' | 'annotation' | 'variants', string>> {
  const folder = join(tmpdir(), `ribolens-genome-${scale.repeats}`);
  mkdirSync(folder, { recursive: true });
  const made = async (name: string, text: Iterable<string>): Promise<string> => {
    const path = join(folder, name);
    if (existsSync(path)) return path;
    await pipeline(text, createWriteStream(`${path}.part`));
    renameSync(`${path}.part`, path);
    return path;
  };
  return {
    reference: await made('genome.fa', fasta(scale)),
    annotation: await made('genes.gtf', gtf(scale)),
    variants: await made(`${scale.variants}.vcf`, vcf(scale)),
  };
}
