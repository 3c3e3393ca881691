import type { OutcomeKind } from '../../../bio/outcome/types.ts';
import { geneName } from '../../../bio/transcript.ts';
import { largestChange, type GeneEffect, type ScoredVariant } from '../../../bio/variantEffect.ts';

/** A row of the table: a variant, and what it does to the gene that is shown. */
export interface TableRow extends Pick<GeneEffect, 'gain' | 'loss' | 'outcome' | 'strand'> {
  scored: ScoredVariant;
  gene: string;
}

export interface Filters {
  /** Empty for all. */
  gene: string;
  outcome: OutcomeKind | 'any change' | '';
  minScore: number;
}

export const NO_FILTERS: Filters = { gene: '', outcome: '', minScore: 0 };

/** The variant's first gene comes first. */
export function rowsByGene(scored: ScoredVariant): TableRow[] {
  const { genes, effect, gene = '', strand } = scored;
  if (genes.length === 0)
    return [{ scored, gene, strand, gain: effect.gain, loss: effect.loss, outcome: null }];
  return genes.map(({ transcript, ...rest }) => ({ scored, gene: geneName(transcript), ...rest }));
}

/** Each variant that passes in some gene, shown by the first such gene. */
export function filterRows(
  variants: readonly ScoredVariant[],
  { gene, outcome, minScore }: Filters,
): TableRow[] {
  const passes = (row: TableRow): boolean => {
    const kind = row.outcome?.kind;
    const isWanted =
      outcome === 'any change'
        ? kind !== undefined && kind !== 'none'
        : !outcome || kind === outcome;
    return (!gene || row.gene === gene) && isWanted && largestChange(row) >= minScore;
  };
  return variants.flatMap((scored) => rowsByGene(scored).find(passes) ?? []);
}
