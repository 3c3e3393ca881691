import type { ReactElement } from 'react';
import { contains } from '../axis/range.ts';
import type { AxisProps } from '../types.ts';
import { discRadius } from './drawMolecules.ts';
import type { Scene } from './scene.ts';

interface HighlightsProps extends Pick<AxisProps, 'cursor' | 'selection'> {
  scene: Scene;
}

/** The shared cursor and selection, over a canvas that therefore needs no repainting. */
export function Highlights({ scene, cursor, selection }: HighlightsProps): ReactElement {
  const radius = discRadius(scene.step) + 3;
  return (
    <svg aria-hidden>
      {scene.placed.map(({ molecule: { positions }, at }, side) => {
        const selected = [...positions.keys()].filter(
          (k) => selection && contains(selection, positions[k]),
        );
        const path = selected.map((k) => at(k).join(' '));
        const pointed = [cursor?.position, cursor?.partner]
          .map((position) => (position === undefined ? -1 : positions.indexOf(position)))
          .filter((index) => index >= 0);
        return (
          <g key={side}>
            {path.length > 0 && (
              <path
                className="viz-halo"
                d={`M${path[0]}L${path.join('L')}`}
                strokeWidth={2 * radius + 2}
              />
            )}
            {pointed.map(at).map(([x, y], k) => (
              <circle key={k} className="viz-ring" cx={x} cy={y} r={radius} />
            ))}
          </g>
        );
      })}
    </svg>
  );
}
