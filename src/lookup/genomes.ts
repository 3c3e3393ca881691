import { assemblyNamed } from '../bio/assembly.ts';
import { LookupError } from './errors.ts';

export const HUMAN_ASSEMBLIES = ['GRCh38', 'GRCh37'] as const;
export type HumanAssembly = (typeof HUMAN_ASSEMBLIES)[number];

export interface Genome {
  /** Ensembl's name for it, such as `mus_musculus`. */
  species: string;
  /** Human only: of other species Ensembl serves just the current assembly. */
  assembly?: HumanAssembly;
}

export const HUMAN = 'homo_sapiens';

/** The second server is for GRCh37. */
export const ENSEMBL_SERVERS = ['https://rest.ensembl.org', 'https://grch37.rest.ensembl.org'];

/** The species that the page lists. The command and the library take any of Ensembl's. */
export const SPECIES: Readonly<Record<string, string>> = {
  [HUMAN]: 'Human',
  mus_musculus: 'Mouse',
  rattus_norvegicus: 'Rat',
  macaca_mulatta: 'Macaque',
  sus_scrofa: 'Pig',
  gallus_gallus: 'Chicken',
  danio_rerio: 'Zebrafish',
  drosophila_melanogaster: 'Fruit fly',
  caenorhabditis_elegans: 'C. elegans',
  saccharomyces_cerevisiae: 'Yeast',
};

const keyOf = (name: string): string => name.trim().toLowerCase().replace(/\W+/g, '_');

/** Takes common or Latin names, and UCSC's names for the human assemblies. */
export function findGenome(species = HUMAN, assembly?: string): Genome {
  const key = keyOf(species);
  const latin = Object.keys(SPECIES).find((each) => keyOf(SPECIES[each]) === key) ?? key;
  if (latin !== HUMAN) {
    if (assembly === undefined) return { species: latin };
    throw new LookupError('assembly', 'An assembly can be chosen for human only.');
  }
  const named = assemblyNamed(assembly?.trim() ?? HUMAN_ASSEMBLIES[0]);
  const found = HUMAN_ASSEMBLIES.find((each) => each === named);
  if (found) return { species: HUMAN, assembly: found };
  throw new LookupError('assembly', `The assembly is GRCh38 or GRCh37, not "${assembly ?? ''}".`);
}

/** As in `Human GRCh38`. */
export function formatGenome({ species, assembly }: Genome): string {
  const name = Object.hasOwn(SPECIES, species) ? SPECIES[species] : species;
  return assembly ? `${name} ${assembly}` : name;
}

export function otherAssembly({ assembly }: Genome): HumanAssembly | undefined {
  return assembly && HUMAN_ASSEMBLIES.find((each) => each !== assembly);
}

export const serverFor = ({ assembly }: Genome): string =>
  ENSEMBL_SERVERS[assembly === 'GRCh37' ? 1 : 0];
