import { effectTable, variantTable } from '../../../analysis/tables/variants.ts';
import type { VariantResults } from '../../../bio/variantEffect.ts';
import type { VcfSource } from '../../../formats/variants/types.ts';
import { writeVariantsVcf } from '../../../formats/variants/writeVcf.ts';
import type { DataFile } from '../../components/figure/FigureCard.tsx';
import { useSession } from '../../services/state/session.ts';

export function listFiles(source?: VcfSource): DataFile<VariantResults>[] {
  return [
    { label: 'Gains and losses', suffix: 'variants.csv', write: variantTable },
    {
      label: source ? 'Annotated copy of the VCF' : 'VCF',
      suffix: 'variants.vcf',
      write: (results) => writeVariantsVcf(results, source),
    },
  ];
}

export const TRACK_FILES: readonly DataFile<VariantResults>[] = [
  {
    label: 'REF and ALT by base',
    suffix: 'effect.csv',
    write: (results) => effectTable(results.records ?? useSession.getState().records, results),
  },
];
