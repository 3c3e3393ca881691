import { describeRange } from '../../../../viz/axis/coordinates.ts';
import type { Drawing } from '../../../../viz/draw/drawing.ts';
import { PADDING } from '../../../../viz/draw/export.ts';
import { drawStack, type StackPart } from '../../../../viz/stack/drawStack.ts';
import type { Caption } from '../../../../viz/types.ts';
import { getFeatureState } from '../../../services/state/featureState.ts';
import { useSession } from '../../../services/state/session.ts';
import { LAYOUT, PANES, sizeOf, TRACKS, type FigureId } from '../track/layout.ts';
import { mounted } from '../track/registry.ts';

export interface Exportable {
  name: string;
  /** What follows the record's name in the file's. */
  stem: string;
  /** `width` is that of the whole sheet. */
  draw: (width: number) => { drawing: Drawing; caption: Caption };
}

/** Pixels of height to a unit of a figure's size. */
const SCALE = { tracks: 4.6, panes: 6 };

function stackOf(ids: readonly (FigureId | 'ruler')[], scale: number): StackPart[] {
  const { records, selected } = useSession.getState();
  const layout = getFeatureState(LAYOUT);
  return ids.flatMap((id): StackPart[] => {
    const figure = mounted.get(id);
    const handle = figure?.handle.current;
    if (!handle || layout.collapsed.includes(id)) return [];
    if (id === 'ruler') return [{ height: 0, draw: handle.draw }];
    const height = Math.round(scale * sizeOf(id, layout, records[selected]));
    return [{ caption: figure, height, draw: handle.draw }];
  });
}

/** The stack, with and without the figures beside it, and then each figure that is drawn. */
export function exportables(): Exportable[] {
  const { records, selected, view } = useSession.getState();
  const { id, sequence, locus } = records[selected];
  const range = describeRange(view.range ?? { start: 0, end: sequence.length }, locus);
  const stack = (name: string, stem: string, beside: readonly FigureId[]): Exportable => ({
    name,
    stem,
    draw(width) {
      const tracks = stackOf(['arcs', 'ruler', 'reactivity', 'splice'], SCALE.tracks);
      const drawing = drawStack(tracks, stackOf(beside, SCALE.panes), width - PADDING);
      return {
        drawing,
        caption: {
          title: id,
          model: locus ? [range, locus.assembly].filter(Boolean).join(', ') : `Bases ${range}`,
        },
      };
    },
  });
  const singles = [...TRACKS, ...PANES].flatMap((figureId): Exportable[] => {
    const figure = mounted.get(figureId);
    if (!figure?.handle.current) return [];
    const { title, model, handle } = figure;
    return [
      {
        name: title,
        stem: title.toLowerCase().replaceAll(' ', '-'),
        draw(width) {
          if (!handle.current) throw new Error('The figure has not been drawn.');
          const drawing = handle.current.draw(width - PADDING);
          return { drawing, caption: { title: `${title} of ${id}`, model } };
        },
      },
    ];
  });
  if (singles.length === 0) return [];
  return [
    stack('All tracks', 'tracks', []),
    stack('All tracks and 2D views', 'figures', PANES),
    ...singles,
  ];
}
