import type { ReactNode } from 'react';
import type { AxisProps } from '../../../viz/types.ts';
import { useAxis } from '../../services/state/axis.ts';

/** Gives a figure the shared axis, so that a pointer move renders it and not its whole card. */
export function OnAxis({ children }: { children: (axis: AxisProps) => ReactNode }): ReactNode {
  return children(useAxis());
}
