import type { ReactNode } from 'react';
import type { AxisProps } from '../../../../viz/types.ts';
import { useAxis } from '../../../services/state/axis.ts';
import { pick } from '../editing/Dock.tsx';

/** As `OnAxis`, for the main figures, in which a click on a base opens the editing controls. */
export function MainAxis({ children }: { children: (axis: AxisProps) => ReactNode }): ReactNode {
  return children({ ...useAxis(), onPick: pick });
}
