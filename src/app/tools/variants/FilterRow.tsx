import { useMemo, type ReactNode } from 'react';
import { capitalise } from '../../../bio/format.ts';
import { OUTCOME_KINDS, type OutcomeKind } from '../../../bio/outcome/types.ts';
import { shorten } from '../../../bio/variant.ts';
import type { ScoredVariant } from '../../../bio/variantEffect.ts';
import { Field } from '../../components/controls/Field.tsx';
import { rowsByGene, type Filters } from './filters.ts';
import styles from './variants.module.css';

const SCORES = [0.1, 0.2, 0.5, 0.8];

const kindName = (kind: OutcomeKind): string =>
  kind === 'none' ? 'No change' : capitalise(kind.replace('-', ' '));

export interface FilterRowProps {
  variants: readonly ScoredVariant[];
  filters: Filters;
  onChange: (filters: Filters) => void;
}

export function FilterRow({ variants, filters, onChange }: FilterRowProps): ReactNode {
  const { genes, kinds } = useMemo(() => {
    const rows = variants.flatMap(rowsByGene);
    const found = new Set(rows.map(({ outcome }) => outcome?.kind));
    return {
      genes: [...new Set(rows.map(({ gene }) => gene))].filter(Boolean).sort(),
      kinds: OUTCOME_KINDS.filter((kind) => found.has(kind)),
    };
  }, [variants]);
  const select = (
    label: string,
    key: keyof Filters,
    options: (readonly [string | number, string])[],
  ): ReactNode => (
    <Field label={label}>
      {(control) => (
        <select
          {...control}
          value={filters[key]}
          onChange={({ target }) =>
            onChange({ ...filters, [key]: options[target.selectedIndex][0] })
          }
        >
          {options.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
  return (
    <div role="group" aria-label="Filters" className={styles.filters}>
      {genes.length > 0 &&
        select('Gene', 'gene', [
          ['', 'All'],
          ...genes.map((gene) => [gene, shorten(gene)] as const),
        ])}
      {kinds.length > 0 &&
        select('Outcome', 'outcome', [
          ['', 'All'],
          ['any change', 'Any change'],
          ...kinds.map((kind) => [kind, kindName(kind)] as const),
        ])}
      {select('Gain or loss', 'minScore', [
        [0, 'Any size'],
        ...SCORES.map((score) => [score, `${score} or more`] as const),
      ])}
    </div>
  );
}
