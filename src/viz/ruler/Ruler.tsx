import type { ReactElement } from 'react';
import { Frame } from '../frame/Frame.tsx';
import type { Comparison, FigureProps } from '../types.ts';
import { drawRuler } from './drawRuler.ts';

const describe = (): null => null;

/** The bases and positions of a stack of tracks. A comparison's changed bases are boxed. */
export function Ruler(props: FigureProps & { comparison?: Comparison<unknown> }): ReactElement {
  return <Frame {...props} name="Bases" draw={drawRuler} describe={describe} />;
}
