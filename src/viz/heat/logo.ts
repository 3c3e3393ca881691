import type { Pen } from '../draw/painter.ts';
import type { Theme } from '../theme.ts';

type Outline = [x: number, y: number][];

const ARC_POINTS = 24;

/** Part of an ellipse that is centred across the letter, between two angles in degrees. */
function arc(centreY: number, radii: [number, number], from: number, to: number): Outline {
  return Array.from({ length: ARC_POINTS + 1 }, (_, k) => {
    const angle = ((from + ((to - from) * k) / ARC_POINTS) * Math.PI) / 180;
    return [0.5 + radii[0] * Math.cos(angle), centreY + radii[1] * Math.sin(angle)];
  });
}

function polygon(points: string): Outline {
  return points.split(' ').map((point) => point.split(',').map(Number) as [number, number]);
}

/** Outlines in a unit square, y upwards. Fonts would neither stretch nor fill their box alike. */
const GLYPHS: Partial<Record<string, Outline[]>> = {
  A: [
    polygon('0,0 .39,1 .61,1 1,0 .78,0 .69,.25 .31,.25 .22,0'),
    polygon('.37,.41 .63,.41 .5,.76'),
  ],
  C: [[...arc(0.5, [0.5, 0.5], 30, 330), ...arc(0.5, [0.28, 0.34], 325, 35)]],
  G: [
    [
      ...arc(0.5, [0.5, 0.5], 30, 360),
      ...polygon('.5,.5 .5,.35'),
      ...arc(0.5, [0.28, 0.34], 334, 35),
    ],
  ],
  T: [polygon('0,1 1,1 1,.83 .62,.83 .62,0 .38,0 .38,.83 0,.83')],
  U: [
    [
      ...arc(0.36, [0.5, 0.36], 180, 360),
      ...polygon('1,1 .77,1'),
      ...arc(0.36, [0.27, 0.2], 360, 180),
      ...polygon('.23,1 0,1'),
    ],
  ],
};

export function letterColours({ tissues, reactivity }: Theme): Record<string, string> {
  return {
    A: tissues.liver,
    C: tissues.brain,
    G: reactivity[1],
    T: tissues.heart,
    U: tissues.heart,
  };
}

/** A letter that stands on `foot` and reaches to `head`, so a negative one hangs upside down. */
export function traceLetter(
  pen: Pen,
  letter: string,
  { left, right, foot, head }: { left: number; right: number; foot: number; head: number },
): void {
  for (const outline of GLYPHS[letter] ?? []) {
    outline.forEach(([x, y], k) =>
      pen[k === 0 ? 'moveTo' : 'lineTo'](left + x * (right - left), foot + y * (head - foot)),
    );
    pen.closePath();
  }
}
