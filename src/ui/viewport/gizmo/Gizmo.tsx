import { type PointerEvent, type ReactElement, useEffect, useEffectEvent, useRef, useState } from 'react';
import { type Pose, transformPoint } from '../../../math/pose.ts';
import { metresText } from '../../../math/round-length.ts';
import { addScaled, DEGREE, type Vector3 } from '../../../math/vector.ts';
import {
  isOnScreen,
  metresPerPixel,
  type Pixel,
  pixelOf,
  pixelsOfSegment,
  type View,
} from '../camera/camera.ts';
import { useEscape } from '../hooks/use-escape.ts';
import { AXIS_COLORS, AXIS_NAMES } from '../overlay/Bearings.tsx';
import { placedAt } from '../overlay/placing.ts';
import type { Nudge, NudgeDrag } from '../viewport-props.ts';
import { dragAmount, draggedPose, type Handle, layOutHandles } from './handles.ts';

/** With Shift held the scan follows by this share of the pointer's way. */
const FINE = 0.1;

/** The gizmo keeps this many pixels from the edges, so that its handles can be reached. */
const ROOM = 70;

interface GizmoProps {
  readonly view: View;
  readonly nudge: Nudge;
  /** The pose of what is moved, and its own pivot in its own coordinates. */
  readonly pose: Pose;
  readonly middle: Vector3;
  /** The scan's pose while it is being dragged, then null. */
  onPreview(pose: Pose | null): void;
}

interface Gesture {
  readonly handle: Handle;
  readonly view: View;
  readonly start: Pose;
  readonly pixel: Pixel;
  readonly drag: NudgeDrag;
}

/** On the scan's own pivot, or in the middle of the view when the user has zoomed in somewhere else. */
function pivotFor({ view, nudge, pose, middle }: GizmoProps): Vector3 {
  const pivot = transformPoint(pose, nudge.pivot ?? middle);
  const pixel = pixelOf(view, pivot);
  return pixel && isOnScreen(view, pixel, ROOM) ? pivot : view.target;
}

function nameOf({ kind, axis }: Pick<Handle, 'kind' | 'axis'>): string {
  return `${kind === 'move' ? 'Move along' : 'Turn about'} ${AXIS_NAMES[axis]}`;
}

function readingOf({ kind, amount }: NudgeDrag, view: View): string {
  if (kind === 'move') return metresText(amount, Math.min(0.001, FINE * metresPerPixel(view)));
  return `${(amount / DEGREE).toFixed(2).replace('-', '−')}°`;
}

function pointsOf(path: readonly Pixel[]): string {
  return path.map(({ x, y }) => `${x},${y}`).join(' ');
}

/** An arrow along each of the scene's axes and an arc about each. */
export function Gizmo(props: GizmoProps): ReactElement {
  const { view, nudge, pose, onPreview } = props;
  const element = useRef<HTMLDivElement>(null);
  const gesture = useRef<Gesture>(null);
  const [active, setActive] = useState<{ drag: NudgeDrag; pivot: Vector3 } | null>(null);

  const pixelOfEvent = ({ clientX, clientY }: PointerEvent): Pixel => {
    const { left = 0, top = 0 } = element.current?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top };
  };

  function begin(event: PointerEvent, handle: Handle): void {
    if (event.button !== 0 || gesture.current) return;
    event.stopPropagation();
    element.current?.setPointerCapture(event.pointerId);
    const drag = { kind: handle.kind, axis: handle.axis, amount: 0, pose };
    gesture.current = { handle, view, start: pose, pixel: pixelOfEvent(event), drag };
    setActive({ drag, pivot: handle.pivot });
    onPreview(pose);
  }

  function follow(event: PointerEvent): void {
    const { current } = gesture;
    if (!current) return;
    const { handle, start } = current;
    const pixel = pixelOfEvent(event);
    const step = dragAmount(current.view, handle, current.pixel, pixel);
    if (!step) return;
    const amount = current.drag.amount + step * (event.shiftKey ? FINE : 1);
    const drag = { ...current.drag, amount, pose: draggedPose(start, handle, amount) };
    gesture.current = { ...current, pixel, drag };
    setActive({
      drag,
      pivot: addScaled(handle.pivot, handle.direction, handle.kind === 'move' ? amount : 0),
    });
    onPreview(drag.pose);
    nudge.onDrag?.(drag);
  }

  function end(kept: boolean): void {
    if (!gesture.current) return;
    const { drag } = gesture.current;
    gesture.current = null;
    nudge.onEnd(kept && drag.amount !== 0 ? drag : null);
    setActive(null);
    onPreview(null);
  }

  const cancel = useEffectEvent(() => end(false));
  useEffect(() => () => cancel(), []);
  useEscape(active !== null, () => end(false));

  const pivot = active?.pivot ?? pivotFor(props);
  const centre = pixelOf(view, pivot);
  const handles = layOutHandles(view, pivot, nudge.axes).filter(
    (handle) => !active || nameOf(handle) === nameOf(active.drag),
  );
  const along = (metres: number): Vector3 => addScaled(pivot, nudge.axes[active?.drag.axis ?? 0], metres);
  const guide = active && pixelsOfSegment(view, along(-2 * view.distance), along(2 * view.distance));
  return (
    <div
      ref={element}
      className="viewport-gizmo"
      data-dragging={active !== null}
      onPointerMove={follow}
      onPointerUp={() => end(true)}
      onLostPointerCapture={() => end(false)}
    >
      {guide && (
        <svg aria-hidden="true" color={AXIS_COLORS[active.drag.axis]}>
          <polyline className="viewport-guide" points={pointsOf(guide)} />
        </svg>
      )}
      {handles.map((handle) => (
        <div
          key={nameOf(handle)}
          className="viewport-handle"
          style={{ color: AXIS_COLORS[handle.axis] }}
          onPointerDown={(event) => begin(event, handle)}
        >
          <svg aria-hidden="true">
            {handle.ring && <polyline className="viewport-ring" points={pointsOf(handle.ring)} />}
            {['viewport-grip', 'viewport-casing', 'viewport-stroke'].map((className) => (
              <polyline key={className} className={className} points={pointsOf(handle.path)} />
            ))}
          </svg>
          {/* The panel holds the keyboard's equivalents, so the knobs take no stop of the Tab key. */}
          <button
            type="button"
            tabIndex={-1}
            data-kind={handle.kind}
            aria-label={nameOf(handle)}
            title={`${nameOf(handle)} (Shift for fine steps, Escape to cancel)`}
            style={placedAt(handle.knob)}
          >
            {handle.kind === 'move' && AXIS_NAMES[handle.axis]}
          </button>
        </div>
      ))}
      {centre && (
        <div className="viewport-hub" data-testid="gizmo-centre" style={placedAt(centre)}>
          {active && (
            <output className="viewport-card" data-testid="gizmo-reading">
              {readingOf(active.drag, view)}
            </output>
          )}
        </div>
      )}
    </div>
  );
}
