import type { VariantRow } from '../../../bio/variant.ts';
import { setFeatureState } from '../../services/state/featureState.ts';
import { openPage } from '../../services/state/route.ts';
import { setView } from '../../services/state/session.ts';
import { PICKED, setList } from './state.ts';

/**
 * Opens the Variants tool on the selected record, with the first variant drawn. `source` says where
 * rows came from; typed text goes into the tool's own field.
 */
export function openVariants(variants: string | VariantRow[], source = 'the look-up'): void {
  openPage(null);
  setList(
    typeof variants === 'string'
      ? { typed: variants }
      : { file: source, rows: variants, warnings: [] },
  );
  setFeatureState(PICKED, 0);
  setView({ tool: 'variants' });
}
