import { create } from 'zustand';
import type { SequenceRecord } from '../../../bio/record.ts';
import type { Range } from '../../../bio/sequence.ts';
import type { Name } from '../../../formats/names.ts';
import type { Session } from '../../../formats/session.ts';
import type { Genome } from '../../../lookup/genomes.ts';
import type { Hit, LookupProblem } from '../../../lookup/lookUpNames.ts';

export interface Offer {
  names: Name[];
  /** The text was analysed as bases, but might be a gene, as `CAT` might. */
  isAlternative?: boolean;
  /** Why the variants were not scored on what is open. */
  mismatch?: string;
}

export interface LookupState {
  offer?: Offer;
  running?: { fraction: number; cancel: () => void };
  /** The service failed. */
  error?: string;
  problems: LookupProblem[];
}

export const useLookup = create<LookupState>(() => ({ problems: [] }));

/** Where a record came from, for choosing another transcript or fetching the rest of its gene. */
export interface Origin extends Pick<Hit, 'source' | 'geneLength'> {
  /** The gene or the region that was named, without its flanks. */
  range?: Range;
  request?: { names: Name[]; genome: Genome };
  /** What was open on the record with introns, while its mature RNA is shown. */
  saved?: Pick<Session, 'view'> & { region: Range | null; features?: Session['features'] };
}

export const origins = new WeakMap<SequenceRecord, Origin>();

/** Withdraws the offer, and cancels any look-up under way. */
export function closeLookup(): void {
  useLookup.getState().running?.cancel();
  useLookup.setState({ problems: [] }, true);
}
