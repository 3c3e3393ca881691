import type { ReactNode } from 'react';
import { findGenome, HUMAN, HUMAN_ASSEMBLIES, SPECIES } from '../../../lookup/genomes.ts';
import { Choice } from '../../components/controls/Choice.tsx';
import { setLookupPreferences, useLookupPreferences } from '../../services/lookup/preferences.ts';
import styles from './lookup.module.css';

const SPECIES_OPTIONS = Object.entries(SPECIES);
const ASSEMBLY_OPTIONS = HUMAN_ASSEMBLIES.map((assembly) => [assembly, assembly] as const);

export function GenomeChooser(): ReactNode {
  const { genome } = useLookupPreferences();
  return (
    <div className={`row ${styles.genome}`}>
      <Choice
        bare
        label="Species"
        value={genome.species}
        options={SPECIES_OPTIONS}
        onChange={(species) => setLookupPreferences({ genome: findGenome(species) })}
      />
      {genome.assembly && (
        <Choice
          bare
          label="Assembly"
          value={genome.assembly}
          options={ASSEMBLY_OPTIONS}
          onChange={(assembly) => setLookupPreferences({ genome: findGenome(HUMAN, assembly) })}
        />
      )}
    </div>
  );
}
