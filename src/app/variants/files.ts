import type { VariantResults } from '../../bio/variantEffect.ts';
import type { VcfSource } from '../../formats/variants/types.ts';
import { writeEffectCsv, writeVariantsCsv } from '../../formats/variants/writeCsv.ts';
import { writeVariantsVcf } from '../../formats/variants/writeVcf.ts';
import type { DataFile } from '../figures/FigureCard.tsx';
import { useSession } from '../state/session.ts';

export function listFiles(source?: VcfSource): DataFile<VariantResults>[] {
  return [
    { label: 'Gains and losses', suffix: 'variants.csv', write: writeVariantsCsv },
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
    write: (results) => writeEffectCsv(useSession.getState().records, results),
  },
];
