import type { Box } from '../draw/painter.ts';
import type { Molecule } from './molecules.ts';

/** A zoom, and a shift in shares of the scene's size, so that it suits a scene of any width. */
export interface Camera {
  k: number;
  x: number;
  y: number;
}

export const WHOLE: Camera = { k: 1, x: 0, y: 0 };

export type Point = [x: number, y: number];

/** Where a molecule lies on the screen. */
export interface Placed {
  molecule: Molecule;
  /** The pixel of a point of the layout. */
  project: (x: number, y: number) => Point;
  /** The pixel of a base. */
  at: (index: number) => Point;
  title: Point;
}

export interface Scene {
  box: Box;
  /** Pixels to a step of the backbone. */
  step: number;
  placed: Placed[];
}

/** In pixels. */
const LARGEST_STEP = 34;
const TALLEST = 560;
const SIDE_BY_SIDE = 620;
const PADDING = 10;
const TITLE = 22;

/** Fits the molecules, at one scale, side by side or one above the other. `room` is a height to fill. */
export function sceneOf(
  molecules: readonly Molecule[],
  width: number,
  camera: Camera,
  room?: number,
): Scene {
  const top = molecules.length > 1 ? TITLE : 0;
  const [across, down] = (['width', 'height'] as const).map((side) =>
    Math.max(...molecules.map(({ layout }) => layout[side])),
  );
  const fitIn = (columns: number): number => {
    const cell = Math.max(width / columns, 4 * PADDING);
    const tallest =
      room === undefined
        ? Math.min(cell, TALLEST)
        : Math.max((room * columns) / molecules.length - top, 4 * PADDING);
    return Math.min((cell - 2 * PADDING) / across, (tallest - 2 * PADDING) / down, LARGEST_STEP);
  };
  const abreast = room === undefined ? width >= SIDE_BY_SIDE : fitIn(molecules.length) >= fitIn(1);
  const columns = abreast ? molecules.length : 1;
  const [cellWidth, fit] = [width / columns, fitIn(columns)];
  const rows = molecules.length / columns;
  const natural = molecules.length > 1 ? top + down * fit + 2 * PADDING : Math.min(width, TALLEST);
  const cellHeight = room === undefined ? Math.round(natural) : room / rows;
  const height = cellHeight * rows;
  const seen = (x: number, y: number): Point => [
    x * camera.k + camera.x * width,
    y * camera.k + camera.y * height,
  ];
  const placed = molecules.map((molecule, side): Placed => {
    const { layout } = molecule;
    const middle = ((side % columns) + 0.5) * cellWidth;
    const cellTop = Math.floor(side / columns) * cellHeight;
    const project = (x: number, y: number): Point =>
      seen(
        middle + (x - layout.width / 2) * fit,
        cellTop + (top + cellHeight) / 2 + (y - layout.height / 2) * fit,
      );
    const at = (index: number): Point => project(layout.x[index], layout.y[index]);
    const above = cellTop + (cellHeight - top - down * fit) / 2;
    return { molecule, project, at, title: seen(middle, Math.max(above, cellTop + TITLE / 2)) };
  });
  return { box: { x: 0, y: 0, width, height }, step: fit * camera.k, placed };
}

export interface Hit {
  side: number;
  index: number;
}

/** The base nearest to a pixel, if one is close. */
export function baseNear({ placed, step }: Scene, [x, y]: Point): Hit | undefined {
  let hit: Hit | undefined;
  let nearest = Math.max(0.8 * step, 10);
  placed.forEach(({ molecule, at }, side) => {
    for (let index = 0; index < molecule.letters.length; index++) {
      const [px, py] = at(index);
      const distance = Math.hypot(px - x, py - y);
      if (distance < nearest) [hit, nearest] = [{ side, index }, distance];
    }
  });
  return hit;
}
