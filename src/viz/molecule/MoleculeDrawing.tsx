import {
  use,
  useCallback,
  useEffect,
  useEffectEvent,
  useId,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
} from 'react';
import type { Arrangement } from '../../bio/layout/arrange.ts';
import type { Range } from '../../bio/sequence.ts';
import { describeBase, describeRange } from '../axis/coordinates.ts';
import { handleKey } from '../axis/keys.ts';
import { contains, rangeBetween, spanOf } from '../axis/range.ts';
import { Canvas } from '../frame/Canvas.tsx';
import { Legend } from '../frame/Legend.tsx';
import { Root } from '../frame/Root.tsx';
import { Tooltip } from '../frame/Tooltip.tsx';
import { ZoomControls } from '../frame/ZoomButtons.tsx';
import { useExport } from '../frame/useExport.ts';
import { useSize } from '../frame/useSize.ts';
import { useTheme } from '../frame/useTheme.ts';
import { StackContext } from '../stack/context.ts';
import { StackReadings } from '../stack/StackReadings.tsx';
import type { Theme } from '../theme.ts';
import type { FigureProps } from '../types.ts';
import { BaseReadings } from './BaseReadings.tsx';
import { Highlights } from './Highlights.tsx';
import type { Colouring } from './colouring.ts';
import { drawMolecules, type Forced } from './drawMolecules.ts';
import { moleculesOf, type LaidOut } from './molecules.ts';
import { baseNear, sceneOf, WHOLE, type Hit, type Point } from './scene.ts';
import { useArranging } from './useArranging.ts';
import { useCamera } from './useCamera.ts';

export interface MoleculeDrawingProps extends FigureProps {
  /** One structure, or two to compare. */
  sides: readonly LaidOut[];
  colouring: Colouring;
  forced?: Forced;
  /** On the shared axis. */
  exons?: readonly Range[];
  arrangement: Arrangement;
  onArrangementChange: (arrangement: Arrangement) => void;
}

const CLOSEST = 32;
/** One molecule is printed as wide as a contact map. */
const SINGLE_WIDTH = 640;
const ZOOMS: Partial<Record<string, number>> = { '+': 2, '=': 2, '-': 0.5, '0': 1 / CLOSEST };
const KEY_HELP =
  'Arrows move the cursor along the backbone, with Shift to select. Plus, minus and 0 zoom. R rotates. Square brackets swing the stem at the cursor, and F flips it.';

function pixelOf({ currentTarget, clientX, clientY }: MouseEvent): Point {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** The 2D drawing. It shares the cursor and selection, and has a zoom of its own. */
export function MoleculeDrawing({ ref, ...props }: MoleculeDrawingProps): ReactElement {
  const { sequence, locus, cursor, selection, sides, colouring, forced, exons } = props;
  const [{ part }] = sides;
  const theme = useTheme();
  const stack = use(StackContext);
  const [stage, size] = useSize();
  const { width } = size;
  const height = stack ? size.height : undefined;
  const surface = useRef<HTMLDivElement>(null);
  const selectionAnchor = useRef<number>(null);
  const [camera, setCamera] = useState(WHOLE);
  /** The molecule that has the tooltip, while the user is in this figure. */
  const [tipSide, setTipSide] = useState<number | null>(null);
  const tooltipId = useId();

  const { arranged, ...arranging } = useArranging(
    sides,
    props.arrangement,
    props.onArrangementChange,
  );
  /** What the press under way does to a stem. */
  const stemPress = useRef<'held' | 'dragged'>(null);
  const note = spanOf(part) < sequence.length ? `Bases ${describeRange(part, locus)}` : undefined;
  const molecules = useMemo(() => moleculesOf(arranged), [arranged]);
  const scene = useMemo(
    () => sceneOf(molecules, width, camera, height),
    [molecules, width, camera, height],
  );
  const look = useMemo(
    () => ({ colouring, forced, exons, note }),
    [colouring, forced, exons, note],
  );
  const drawing = useMemo(() => drawMolecules(scene, { ...look, theme }), [scene, look, theme]);
  const single = molecules.length === 1;
  const drawAt = useCallback(
    (width: number, theme: Theme, height = single ? Math.round(0.85 * width) : undefined) =>
      drawMolecules(sceneOf(molecules, width, camera, height), { ...look, theme }),
    [molecules, single, camera, look],
  );
  useExport(ref, drawAt, single ? SINGLE_WIDTH : undefined);
  const { zoomBy, centre } = useCamera(surface, scene.box, CLOSEST, setCamera, stemPress);

  // Another part is another drawing, in which the old zoom would show nothing in particular.
  const showAll = useEffectEvent(() => zoomBy(1 / CLOSEST));
  useEffect(() => showAll(), [part.start, part.end]);

  /** An inserted base has no place on the axis, so it cannot be pointed at. */
  function hitAt(event: MouseEvent): (Hit & { position: number }) | undefined {
    const hit = baseNear(scene, pixelOf(event));
    const position = hit ? molecules[hit.side].positions[hit.index] : -1;
    return hit && position >= 0 ? { ...hit, position } : undefined;
  }

  function point(event: PointerEvent): void {
    if (arranging.drag(pixelOf(event))) {
      stemPress.current = 'dragged';
      return setTipSide(null);
    }
    const hit = hitAt(event);
    setTipSide(hit?.side ?? null);
    if (hit?.position === cursor?.position) return;
    props.onCursorChange(hit ? { position: hit.position } : null);
    const anchor = selectionAnchor.current;
    if (hit && anchor !== null) props.onSelectionChange(rangeBetween(anchor, hit.position));
  }

  function press(event: PointerEvent): void {
    const hit = hitAt(event);
    // A finger is left to scroll the page.
    const drags = event.button === 0 && !event.shiftKey && event.pointerType !== 'touch';
    const held =
      drags && hit?.side === 0 && arranging.grab(scene.placed[0], hit.index, pixelOf(event));
    stemPress.current = held ? 'held' : null;
    if (held) event.currentTarget.setPointerCapture(event.pointerId);
    if (hit && event.shiftKey && event.button === 0) {
      selectionAnchor.current = hit.position;
      event.currentTarget.setPointerCapture(event.pointerId);
      props.onSelectionChange(rangeBetween(hit.position, hit.position));
    }
    point(event);
  }

  function click(event: MouseEvent): void {
    if (event.shiftKey || stemPress.current === 'dragged') return;
    const hit = hitAt(event);
    if (selection && !(hit && contains(selection, hit.position))) props.onSelectionChange(null);
    if (hit) props.onPick?.(hit.position);
  }

  function follow(position: number): void {
    if (!contains(part, position)) return;
    const [x, y] = scene.placed[0].at(position - part.start);
    if (x < 0 || y < 0 || x > width || y > scene.box.height) centre([x, y]);
  }

  function type(event: KeyboardEvent): void {
    const plain = !(event.ctrlKey || event.metaKey || event.altKey);
    if (plain && arranging.type(event.key, cursor?.position)) return event.preventDefault();
    const factor = plain ? ZOOMS[event.key] : undefined;
    const onCursorChange: typeof props.onCursorChange = (next) => {
      props.onCursorChange(next);
      if (next) follow(next.position);
    };
    const axis = { ...props, range: part, onRangeChange: () => undefined, onCursorChange };
    if (factor) zoomBy(factor);
    else if (event.key.startsWith('Page') || !handleKey(event, axis, false)) return;
    event.preventDefault();
    setTipSide(0);
  }

  const position = cursor && contains(part, cursor.position) ? cursor.position : undefined;
  const everywhere =
    selection && selection.start <= props.range.start && selection.end >= props.range.end;
  const tipped = tipSide === null ? undefined : scene.placed.at(tipSide);
  const index = position === undefined ? -1 : (tipped?.molecule.positions.indexOf(position) ?? -1);
  const tip = tipped && index >= 0 ? tipped.at(index) : undefined;

  return (
    <Root theme={theme} stacked={stack !== null}>
      <div ref={stage} className="viz-stage" style={stack ? undefined : { height: drawing.height }}>
        <Canvas drawing={drawing} label={`Secondary structure, ${describeRange(part, locus)}`} />
        <div
          ref={surface}
          className="viz-surface viz-molecule"
          data-zoomed={camera.k > 1}
          tabIndex={0}
          role="slider"
          aria-label="Cursor on secondary structure"
          aria-description={KEY_HELP}
          aria-describedby={tip && tooltipId}
          aria-valuemin={part.start + 1}
          aria-valuemax={part.end}
          aria-valuenow={(position ?? part.start) + 1}
          aria-valuetext={describeBase(sequence, position ?? part.start, locus)}
          onPointerDown={press}
          onPointerMove={point}
          onPointerLeave={({ pointerType }) =>
            pointerType !== 'touch' && props.onCursorChange(null)
          }
          onLostPointerCapture={() => {
            selectionAnchor.current = null;
            arranging.drop();
          }}
          onClick={click}
          onMouseLeave={() => setTipSide(null)}
          onBlur={() => setTipSide(null)}
          onKeyDown={type}
        >
          <Highlights scene={scene} cursor={cursor} selection={everywhere ? null : selection} />
        </div>
        <ZoomControls
          whole={camera.k <= 1}
          closest={camera.k >= CLOSEST}
          all={1 / CLOSEST}
          onZoom={zoomBy}
        />
        {tip && position !== undefined && (
          <Tooltip id={tooltipId} x={tip[0]} y={tip[1]}>
            <strong>{describeBase(sequence, position, locus)}</strong>
            {stack && <StackReadings stack={stack} cursor={{ position }} />}
            {(!stack || colouring.by === 'confidence') && (
              <BaseReadings molecules={molecules} position={position} colouring={colouring} />
            )}
          </Tooltip>
        )}
      </div>
      <div className="viz-footer viz-flush">
        <Legend items={drawing.legend} />
      </div>
    </Root>
  );
}
