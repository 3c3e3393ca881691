import { useMemo, useRef, useState } from 'react';
import {
  arrange,
  pivotOf,
  stemAt,
  type Arrangement,
  type StemMove,
} from '../../bio/layout/arrange.ts';
import type { Pair } from '../../bio/pairs.ts';
import type { LaidOut } from './molecules.ts';
import type { Placed, Point } from './scene.ts';

/** Degrees to a key press. */
export const TURN = 15;
/** A press that moves fewer pixels than this is a click. */
const DRAG_FROM = 4;

export const normalAngle = (degrees: number): number =>
  Math.round((((degrees % 360) + 540) % 360) - 180);

/** Swings or flips a stem, in the positions of the shared axis, on top of what was done to it before. */
export function withMove(
  arrangement: Arrangement,
  { i, j }: Pair,
  angle: number,
  flip = false,
): Arrangement {
  const old = arrangement.stems.find((move) => move.i === i && move.j === j);
  const move: StemMove = {
    i,
    j,
    angle: normalAngle((old?.angle ?? 0) + angle),
    flipped: flip !== (old?.flipped ?? false),
  };
  const others = arrangement.stems.filter((other) => other !== old);
  return { ...arrangement, stems: move.angle !== 0 || move.flipped ? [...others, move] : others };
}

/** The movable stem of the first structure at a position of the shared axis. */
export function stemOnAxis({ layout, part }: LaidOut, position: number): Pair | undefined {
  const stem = stemAt(layout, position - part.start);
  return stem && { i: stem.i + part.start, j: stem.j + part.start };
}

/** A side's own positions, from its part's start, in place of the axis's. */
function forSide(arrangement: Arrangement, { part, alignment }: LaidOut): Arrangement {
  const own = (position: number): number => (alignment?.indexOf(position) ?? position) - part.start;
  return {
    ...arrangement,
    stems: arrangement.stems.map((move) => ({ ...move, i: own(move.i), j: own(move.j) })),
  };
}

export interface Arranging {
  arranged: LaidOut[];
  /** Takes hold of the stem at a base of the first molecule. False if there is none to move. */
  grab: (placed: Placed, index: number, pixel: Point) => boolean;
  /** True once the stem follows the pointer. */
  drag: (pixel: Point) => boolean;
  drop: () => void;
  /** R turns the drawing, and at `position` the brackets swing a stem and F flips it. */
  type: (key: string, position?: number) => boolean;
}

export function useArranging(
  sides: readonly LaidOut[],
  arrangement: Arrangement,
  onChange: (arrangement: Arrangement) => void,
): Arranging {
  const [dragged, setDragged] = useState<Arrangement>();
  const held = useRef<{ from: Point; follow: (pixel: Point) => Arrangement }>(null);
  const arranged = useMemo(
    () =>
      sides.map((side) => {
        const frame = dragged && forSide(arrangement, side);
        return {
          ...side,
          layout: arrange(side.layout, forSide(dragged ?? arrangement, side), frame),
        };
      }),
    [sides, arrangement, dragged],
  );
  /** A mirror, and each flipped stem further out, reverses what clockwise is on the screen. */
  const handedness = ({ i, j }: Pair): number => {
    const flips = arrangement.stems.filter((move) => move.flipped && move.i < i && j < move.j);
    return (-1) ** (flips.length + Number(arrangement.mirrored));
  };

  return {
    arranged,
    grab({ molecule: { layout, part }, project }, index, from) {
      const stem = stemOnAxis(sides[0], part.start + index);
      if (!stem) return false;
      const [px, py] = project(
        ...pivotOf(layout, { i: stem.i - part.start, j: stem.j - part.start }),
      );
      const bearing = ([x, y]: Point): number => (Math.atan2(y - py, x - px) * 180) / Math.PI;
      const follow = (to: Point): Arrangement =>
        withMove(arrangement, stem, handedness(stem) * (bearing(to) - bearing(from)));
      held.current = { from, follow };
      return true;
    },
    drag(pixel) {
      if (!held.current) return false;
      const { from, follow } = held.current;
      if (!dragged && Math.hypot(pixel[0] - from[0], pixel[1] - from[1]) < DRAG_FROM) return false;
      setDragged(follow(pixel));
      return true;
    },
    drop() {
      held.current = null;
      if (dragged) onChange(dragged);
      setDragged(undefined);
    },
    type(key, position) {
      const stem = position === undefined ? undefined : stemOnAxis(sides[0], position);
      if (key === 'r' || key === 'R') {
        onChange({
          ...arrangement,
          rotation: normalAngle(arrangement.rotation + (key === 'r' ? TURN : -TURN)),
        });
      } else if (stem && (key === '[' || key === ']')) {
        onChange(withMove(arrangement, stem, handedness(stem) * (key === ']' ? TURN : -TURN)));
      } else if (stem && key.toLowerCase() === 'f') onChange(withMove(arrangement, stem, 0, true));
      else return false;
      return true;
    },
  };
}
