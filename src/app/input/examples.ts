import type { SequenceRecord } from '../../bio/record.ts';
import { messageOf } from '../format.ts';
import { notify } from '../state/notices.ts';
import { BETA_GLOBIN } from './betaGlobin.ts';
import { showRecords } from './open.ts';

export interface Example {
  name: string;
  /** What to look for. */
  summary: string;
  accession: string;
  /** A long one can be imported on demand. */
  record: () => SequenceRecord | Promise<SequenceRecord>;
  /** The tool to open it in, if not the main figures. */
  tool?: string;
}

export const EXAMPLES: readonly Example[] = [
  {
    name: 'Yeast tRNA-Phe',
    summary: 'The four stems of the cloverleaf, in 76 nt.',
    accession: 'PDB 1EHZ',
    record: () => ({
      id: 'tRNA-Phe',
      description: 'Yeast phenylalanine tRNA without its modifications, PDB 1EHZ',
      sequence: 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCACCA',
      warnings: [],
    }),
  },
  {
    name: 'Viral pseudoknot',
    summary: 'Crossing stems from turnip yellow mosaic virus.',
    accession: 'PDB 1A60',
    record: () => ({
      id: 'TYMV-pseudoknot',
      description:
        'T arm and pseudoknotted acceptor arm of turnip yellow mosaic virus RNA, PDB 1A60',
      sequence: 'GGGAGCUCAACUCUCCCCCCCUUUUCCGAGGGUCAUCGGAACCA',
      warnings: [],
    }),
  },
  {
    name: 'Human beta-globin',
    summary: 'Three exons and their four splice sites.',
    accession: 'EMBL U01317',
    record: () => BETA_GLOBIN,
  },
];

export async function openExample({ name, record, tool }: Example): Promise<void> {
  try {
    showRecords([await record()], tool);
  } catch (error) {
    notify('error', `${name} could not be loaded: ${messageOf(error)}`);
  }
}
