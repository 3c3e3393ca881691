import type { VariantRow } from '../../../bio/variant.ts';
import { setFeatureState } from '../../services/state/featureState.ts';
import { openPage } from '../../services/state/route.ts';
import { setView } from '../../services/state/session.ts';
import { PICKED, setList } from './state.ts';

/** Stands for the file's name in a list that came from no file. */
export const LOOKED_UP = 'the look-up';

/**
 * Opens the Variants tool on the selected record, with the first variant drawn. `source` says where
 * rows came from; typed text goes into the tool's own field.
 */
export function openVariants(variants: string | VariantRow[], source = LOOKED_UP): void {
  openPage(null);
  setList(
    typeof variants === 'string'
      ? { typed: variants }
      : { file: source, rows: variants, warnings: [] },
  );
  setFeatureState(PICKED, 0);
  setView({ tool: 'variants' });
}
