import { group } from 'd3';
import { formatCount } from '../../bio/format.ts';
import { BASE_RADIUS } from '../../bio/layout/loops.ts';
import type { Mark } from '../../bio/layout/marks.ts';
import type { Range } from '../../bio/sequence.ts';
import { coordinateOf } from '../axis/coordinates.ts';
import { clamp, contains } from '../axis/range.ts';
import type { Drawing } from '../draw/drawing.ts';
import type { LegendItem } from '../draw/legend.ts';
import {
  textWidth,
  traceDot,
  traceLine,
  truncate,
  type Painter,
  type ShapeStyle,
} from '../draw/painter.ts';
import type { CalledPair } from '../pairings.ts';
import type { Theme } from '../theme.ts';
import { colourLegend, fillsOf, letterColourOn, type Colouring } from './colouring.ts';
import type { Molecule } from './molecules.ts';
import { paintPseudoknots } from './ribbons.ts';
import type { Placed, Point, Scene } from './scene.ts';

/** Positions on the shared axis that a folding engine was told about. */
export interface Forced {
  paired: readonly number[];
  unpaired: readonly number[];
}

export interface Look {
  theme: Theme;
  colouring: Colouring;
  forced?: Forced;
  /** On the shared axis. */
  exons?: readonly Range[];
  /** For the legend. */
  note?: string;
}

/** Pixels to a step, under which letters cannot be read. */
const LETTERED = 9;
/** Pixels to a step, under which the colours of the four bases blur, and the helices are coloured. */
const OUTLINED = 5.5;

export function discRadius(step: number): number {
  return Math.max(BASE_RADIUS * step, 1.2);
}

const isOutlined = ({ step }: Scene, { colouring }: Look): boolean =>
  step < OUTLINED && colouring.by === 'base';

type Traits = Partial<Pick<CalledPair, 'pseudoknot' | 'canonical' | 'change'>>;

function lineOf(
  { pseudoknot, canonical = true, change }: Traits,
  theme: Theme,
  comparing: boolean,
  outlined = false,
): ShapeStyle {
  const dash = canonical || outlined ? undefined : [2, 2];
  if (change) return { stroke: change === 'lost' ? theme.loss : theme.gain, dash };
  if (comparing) return { stroke: theme.muted, dash };
  return { stroke: pseudoknot ? theme.pseudoknot : outlined ? theme.accent : theme.muted, dash };
}

interface Ring {
  label: string;
  style: ShapeStyle;
  indices: number[];
}

function ringsOf({ changed, positions }: Molecule, { theme, forced }: Look): Ring[] {
  const drawn = (wanted: readonly number[] = []): number[] => {
    const set = new Set(wanted);
    return [...positions.keys()].filter((k) => set.has(positions[k]));
  };
  const stroke = theme.tissues.liver;
  return [
    { label: 'Changed base', style: { stroke: theme.ink }, indices: changed },
    { label: 'Forced paired', style: { stroke }, indices: drawn(forced?.paired) },
    { label: 'Forced unpaired', style: { stroke, dash: [3, 2] }, indices: drawn(forced?.unpaired) },
  ].filter(({ indices }) => indices.length > 0);
}

function paintPairs(
  painter: Painter,
  placed: Placed,
  scene: Scene,
  theme: Theme,
  outlined: boolean,
): void {
  const { molecule, at } = placed;
  const { step, box } = scene;
  const comparing = scene.placed.length > 1;
  const changeAt = new Map(molecule.pairs.map(({ i, change }) => [i, change]));
  paintPseudoknots(
    painter,
    placed,
    { step, radius: discRadius(step), size: [box.width, box.height] },
    (stem) => {
      const change = stem.map(({ i }) => changeAt.get(i)).find(Boolean);
      return lineOf({ pseudoknot: true, change }, theme, comparing).stroke ?? theme.muted;
    },
  );

  const apart = new Set(molecule.layout.links.map(({ i, j }) => `${i} ${j}`));
  const rungs = molecule.pairs.filter(({ i, j }) => !apart.has(`${i} ${j}`));
  const weight = outlined ? Math.max(step, 0.8) : clamp(step * 0.11, 0.8, 2.4);
  const kinds = group(
    rungs,
    ({ pseudoknot, canonical, change }) => `${pseudoknot} ${canonical} ${change}`,
  );
  for (const pairs of kinds.values()) {
    const [{ canonical, change }] = pairs;
    const style = {
      ...lineOf(pairs[0], theme, comparing, outlined),
      lineWidth: change ? 1.7 * weight : weight,
    };
    painter.shape((pen) => pairs.forEach(({ i, j }) => traceLine(pen, ...at(i), ...at(j))), style);
    if (canonical || outlined) continue;
    const middles = pairs.map(({ i, j }): Point => [
      (at(i)[0] + at(j)[0]) / 2,
      (at(i)[1] + at(j)[1]) / 2,
    ]);
    painter.shape((pen) => middles.forEach((middle) => traceDot(pen, ...middle, 1.6 * weight)), {
      fill: style.stroke,
    });
  }
}

/** The ends, then each number that has room. Text keeps a size that can be read at any zoom. */
function paintMarks(painter: Painter, placed: Placed, { step, box }: Scene, theme: Theme): void {
  const { molecule, at, project } = placed;
  const { layout, locus, part } = molecule;
  const size = clamp(0.7 * step, 9, 12);
  const bases = Array.from(molecule.letters, (_, k) => at(k));
  const taken: Point[] = [];
  const write = (text: string, mark: Mark, end: boolean): void => {
    const [[x0, y0], [x1, y1]] = [at(mark.index), project(mark.x, mark.y)];
    const given = Math.hypot(x1 - x0, y1 - y0);
    const [dx, dy] = [(x1 - x0) / given, (y1 - y0) / given];
    const [halfWidth, halfHeight] = [textWidth(text, size) / 2 + 1, size / 2 + 1];
    const edge = Math.min(halfWidth / Math.abs(dx), halfHeight / Math.abs(dy));
    const radius = discRadius(step);
    const distance = radius + edge + (end ? 3 : clamp(0.4 * step, 5, 8));
    const [x, y] = [x0 + dx * distance, y0 + dy * distance];
    const covers = (points: Point[], across: number, down: number): boolean =>
      points.some(([px, py]) => Math.abs(px - x) < across && Math.abs(py - y) < down);
    const crowded =
      x < halfWidth ||
      y < halfHeight ||
      x > box.width - halfWidth ||
      y > box.height - halfHeight ||
      covers(taken, 2 * halfWidth + 4, 2 * halfHeight + 2) ||
      covers(bases, halfWidth + radius / 2, halfHeight + radius / 2);
    if (crowded && !end) return;
    taken.push([x, y]);
    painter.text(text, x, y, {
      fill: end ? theme.ink : theme.muted,
      size,
      bold: end,
      anchor: 'middle',
    });
    if (end) return;
    const [from, to] = [radius + 1, distance - edge];
    painter.shape(
      (pen) => traceLine(pen, x0 + dx * from, y0 + dy * from, x0 + dx * to, y0 + dy * to),
      {
        stroke: theme.muted,
      },
    );
  };
  write('5′', layout.fivePrime, true);
  write('3′', layout.threePrime, true);
  for (const mark of layout.numbers)
    write(formatCount(coordinateOf(part.start + mark.index, locus)), mark, false);
}

const EXON_OPACITY = 0.35;

/** Whether each base lies in an exon. */
function exonicIn({ positions }: Molecule, { exons = [] }: Look): boolean[] {
  const last = positions.findLast((position) => position >= 0) ?? -1;
  const near = exons.filter(({ start, end }) => start <= last && end > positions[0]);
  return Array.from(positions, (position) => near.some((exon) => contains(exon, position)));
}

function paintMolecule(painter: Painter, scene: Scene, side: number, look: Look): void {
  const { step, box } = scene;
  const { theme } = look;
  const placed = scene.placed[side];
  const { molecule, at, title } = placed;
  const points = Array.from(molecule.letters, (_, k) => at(k));
  const outlined = isOutlined(scene, look);
  const exonic = exonicIn(molecule, look);
  painter.shape(
    (pen) =>
      points.forEach((point, k) => exonic[k] && pen[exonic[k - 1] ? 'lineTo' : 'moveTo'](...point)),
    { stroke: theme.exon, lineWidth: 2 * discRadius(step) + 3, opacity: EXON_OPACITY },
  );
  painter.shape((pen) => points.forEach((point, k) => pen[k ? 'lineTo' : 'moveTo'](...point)), {
    stroke: outlined ? theme.muted : theme.neutral,
    lineWidth: clamp(step * 0.1, 0.8, 2),
  });
  paintPairs(painter, placed, scene, theme, outlined);

  const radius = discRadius(step);
  const fills = fillsOf(molecule, side, look.colouring, theme);
  const visible = [...points.keys()].filter((k) => {
    const [x, y] = points[k];
    return x > -step && y > -step && x < box.width + step && y < box.height + step;
  });
  const lettered = step >= LETTERED;
  for (const [fill, indices] of group(outlined ? [] : visible, (k) => fills[k])) {
    // The palest shades of the ramp would vanish without an outline.
    const outline = look.colouring.by === 'confidence' && { stroke: theme.neutral, lineWidth: 0.5 };
    painter.shape((pen) => indices.forEach((k) => traceDot(pen, ...points[k], radius)), {
      fill,
      ...outline,
    });
    if (!lettered) continue;
    const size = Math.round(6.4 * step) / 10;
    const style = { fill: letterColourOn(fill), size, anchor: 'middle' } as const;
    for (const k of indices) painter.text(molecule.letters[k], ...points[k], style);
  }
  for (const { style, indices } of ringsOf(molecule, look)) {
    painter.shape((pen) => indices.forEach((k) => traceDot(pen, ...points[k], radius + 1)), {
      ...style,
      lineWidth: lettered ? 2 : 1.2,
    });
  }
  paintMarks(painter, placed, scene, theme);
  if (scene.placed.length === 1) return;
  const style = { fill: theme.ink, size: 12, bold: true, anchor: 'middle' } as const;
  painter.text(truncate(molecule.label ?? '', box.width / 2, 13), ...title, style);
}

function legendOf(scene: Scene, look: Look): LegendItem[] {
  const molecules = scene.placed.map(({ molecule }) => molecule);
  const outlined = isOutlined(scene, look);
  const pairs = molecules.flatMap((molecule) => molecule.pairs);
  const kinds: [string, Traits, boolean][] = [
    ['Pair', {}, pairs.length > 0],
    ['Pseudoknot', { pseudoknot: true }, pairs.some(({ pseudoknot }) => pseudoknot)],
    ['Non-canonical', { canonical: false }, pairs.some(({ canonical }) => !canonical) && !outlined],
    ['Lost', { change: 'lost' }, molecules.length > 1],
    ['Gained', { change: 'gained' }, molecules.length > 1],
  ];
  const lines = kinds.flatMap(([label, traits, present]): LegendItem[] => {
    const width = traits.pseudoknot ? { lineWidth: 7, opacity: 0.45 } : { lineWidth: 2 };
    const style = { ...lineOf(traits, look.theme, molecules.length > 1, outlined), ...width };
    const swatch = { kind: 'line', style, bead: traits.canonical === false } as const;
    return present ? [{ label, swatch }] : [];
  });
  if (molecules.some((molecule) => exonicIn(molecule, look).includes(true))) {
    const style = { stroke: look.theme.exon, lineWidth: 7, opacity: EXON_OPACITY };
    lines.push({ label: 'Exon', swatch: { kind: 'line', style } });
  }
  const rings = new Map(
    molecules.flatMap((molecule) => ringsOf(molecule, look)).map((ring) => [ring.label, ring]),
  );
  const [{ letters, leaving }] = molecules;
  const notes = [
    look.note,
    leaving > 0 && `Pairs that leave this range, not drawn: ${leaving}`,
    molecules.some(({ positions, part }) => positions.some((at, k) => at !== part.start + k)) &&
      'Each is numbered by its own bases',
    molecules.some(({ layout }) => !layout.clear) && 'Some parts overlap',
  ];
  return [
    ...(outlined ? [] : colourLegend(look.colouring, letters, look.theme)),
    ...lines,
    ...[...rings.values()].map(({ label, style }): LegendItem => ({
      label,
      swatch: { kind: 'ring', style },
    })),
    ...notes.flatMap((label) => (label ? [{ label }] : [])),
  ];
}

export function drawMolecules(scene: Scene, look: Look): Drawing {
  const { box, placed } = scene;
  return {
    width: box.width,
    height: box.height,
    // An export sets its caption and legend in line with the plot.
    plot: { ...box, x: 16, width: box.width - 16 },
    legend: legendOf(scene, look),
    paint: (painter) =>
      painter.clip(box, () =>
        placed.forEach((_, side) => paintMolecule(painter, scene, side, look)),
      ),
  };
}
