import { messageOf } from '../../../analysis/errors.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { findModel } from '../../../inference/models/catalogue.ts';
import { notify } from '../../services/state/notices.ts';
import { showRecords } from '../../services/state/reading.ts';
import { chooseModel } from '../../services/state/session.ts';
import { BETA_GLOBIN } from './betaGlobin.ts';

export interface Example {
  name: string;
  /** What to look for. */
  summary: string;
  accession: string;
  /** A long one can be imported on demand. */
  record: () => SequenceRecord | Promise<SequenceRecord | SequenceRecord[]>;
  /** The tool to open it in, if not the main figures. */
  tool?: string;
  /** A variant to open it on. */
  variant?: string;
  /** The id of the published model that it is an example of. */
  model?: string;
}

const TRNA: SequenceRecord = {
  id: 'tRNA-Phe',
  description: 'Yeast phenylalanine tRNA without its modifications, PDB 1EHZ',
  sequence: 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCACCA',
  warnings: [],
};

const PSEUDOKNOT: SequenceRecord = {
  id: 'TYMV-pseudoknot',
  description: 'T arm and pseudoknotted acceptor arm of turnip yellow mosaic virus RNA, PDB 1A60',
  sequence: 'GGGAGCUCAACUCUCCCCCCCUUUUCCGAGGGUCAUCGGAACCA',
  warnings: [],
};

const enhancer = async (): Promise<SequenceRecord> =>
  (await import('./globinEnhancer.ts')).GLOBIN_ENHANCER;

export const EXAMPLES: readonly Example[] = [
  {
    name: 'Yeast tRNA-Phe',
    summary: 'The four stems of the cloverleaf, in 76 nt.',
    accession: 'PDB 1EHZ',
    record: () => TRNA,
  },
  {
    name: 'Viral pseudoknot',
    summary: 'Crossing stems from turnip yellow mosaic virus.',
    accession: 'PDB 1A60',
    record: () => PSEUDOKNOT,
  },
  {
    name: 'Human beta-globin',
    summary: 'Three exons and their four splice sites.',
    accession: 'EMBL U01317',
    record: () => BETA_GLOBIN,
  },
  {
    name: 'Thalassaemia variant',
    summary: 'HBB c.92+1G>A destroys a splice donor.',
    accession: 'NM_000518.5',
    record: () => BETA_GLOBIN,
    variant: 'NM_000518.5(HBB):c.92+1G>A',
  },
];

/** One for each published model that the main examples do not show. They are folded away. */
export const MORE_EXAMPLES: readonly Example[] = [
  {
    name: 'Gene expression',
    summary: 'Xpresso on a promoter that drives a gene on each strand.',
    accession: 'EMBL Z69719',
    record: async () => (await import('./divergentPromoter.ts')).DIVERGENT_PROMOTER,
    tool: 'expression',
    model: 'xpresso',
  },
  {
    name: 'Enhancer activity',
    summary: 'MPRA-DragoNN on the bases that matter in a globin enhancer.',
    accession: 'EMBL U01317',
    record: enhancer,
    tool: 'enhancer',
    model: 'mpra-dragonn',
  },
  {
    name: 'Open chromatin',
    summary: 'scBasset on the same enhancer, in each of 2,034 blood cells.',
    accession: 'EMBL U01317',
    record: enhancer,
    tool: 'accessibility',
    model: 'scbasset',
  },
  {
    name: 'RNA families',
    summary: 'RNABERT maps and aligns eight RNAs of E. coli.',
    accession: 'EMBL U18997',
    record: async () => (await import('./bacterialRnas.ts')).BACTERIAL_RNAS,
    tool: 'embeddings',
    model: 'rnabert',
  },
  {
    name: 'Masked bases',
    summary: 'RNAErnie fills in one side of a stem of a tRNA.',
    accession: 'PDB 1EHZ',
    record: () => ({
      ...TRNA,
      description: 'Yeast phenylalanine tRNA with CUGG at 40 to 43 hidden, PDB 1EHZ',
      sequence: `${TRNA.sequence.slice(0, 39)}NNNN${TRNA.sequence.slice(43)}`,
    }),
    tool: 'embeddings',
    model: 'rnaernie',
  },
  {
    name: 'Pairs from 2D networks',
    summary: 'SPOT-RNA on the end of a plant virus’s RNA.',
    accession: 'PDB 1A60',
    record: () => PSEUDOKNOT,
    model: 'spotrna',
  },
  {
    name: 'Chemical probing',
    summary: 'RibonanzaNet on the loops and stems of a tRNA.',
    accession: 'PDB 1EHZ',
    record: () => TRNA,
    model: 'ribonanzanet',
  },
];

export async function openExample({ name, record, tool, variant, model }: Example): Promise<void> {
  try {
    const records = [await record()].flat();
    const info = model === undefined ? undefined : findModel(model);
    const variants =
      variant === undefined ? undefined : await import('../../tools/variants/open.ts');
    showRecords(records, tool);
    if (variant) variants?.openVariants(variant);
    if (info) chooseModel(info);
  } catch (error) {
    notify('error', `${name} could not be loaded: ${messageOf(error)}`);
  }
}
