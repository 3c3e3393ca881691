import { create } from 'zustand';
import { findGenome, type Genome } from '../../../lookup/genomes.ts';

export interface LookupPreferences {
  /** Whether a typed name waits for the Look up button. */
  ask: boolean;
  genome: Genome;
}

const KEY = 'ribolens.lookup';

function stored(): LookupPreferences {
  try {
    const { ask, genome } = JSON.parse(localStorage.getItem(KEY) ?? '') as LookupPreferences;
    return { ask: (ask as unknown) !== false, genome: findGenome(genome.species, genome.assembly) };
  } catch {
    return { ask: true, genome: findGenome() };
  }
}

export const useLookupPreferences = create<LookupPreferences>(stored);

/** Read afresh, so that consent taken back in one tab holds in the others. */
export const mustAsk = (): boolean => useLookupPreferences.getState().ask || stored().ask;

export function setLookupPreferences(changes: Partial<LookupPreferences>): void {
  useLookupPreferences.setState({ ask: mustAsk(), ...changes });
  try {
    localStorage.setItem(KEY, JSON.stringify(useLookupPreferences.getState()));
  } catch {
    // With storage blocked, the page asks every time.
  }
}
