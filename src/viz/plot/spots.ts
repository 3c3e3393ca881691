import type { Plane, Points } from './plane.ts';

/** A point of one of a plot's sets of points. */
export interface Spot {
  set: number;
  index: number;
}

function forEachSpot(sets: readonly Points[], visit: (spot: Spot, x: number, y: number) => void) {
  sets.forEach(({ x, y }, set) => {
    for (let index = 0; index < x.length; index++) {
      if (Number.isFinite(x[index] + y[index])) visit({ set, index }, x[index], y[index]);
    }
  });
}

/** The point nearest to a pixel, if one lies within `reach` pixels. */
export function spotNear(
  sets: readonly Points[],
  plane: Plane,
  [left, top]: readonly [number, number],
  reach: number,
): Spot | undefined {
  let [nearest, least]: [Spot | undefined, number] = [undefined, reach ** 2];
  forEachSpot(sets, (spot, x, y) => {
    const distance = (plane.x(x) - left) ** 2 + (plane.y(y) - top) ** 2;
    if (distance < least) [nearest, least] = [spot, distance];
  });
  return nearest;
}

/** The next point to the right, or with a `direction` of -1 to the left; from none, the first. */
export function spotBeside(
  sets: readonly Points[],
  from: Spot | undefined,
  direction: 1 | -1,
): Spot | undefined {
  const xOf = ({ set, index }: Spot): number => sets[set].x[index];
  const compare = (a: Spot, b: Spot): number =>
    direction * (xOf(a) - xOf(b) || a.set - b.set || a.index - b.index);
  let next: Spot | undefined;
  forEachSpot(sets, (spot) => {
    if ((!from || compare(spot, from) > 0) && (!next || compare(spot, next) < 0)) next = spot;
  });
  return next ?? from;
}
