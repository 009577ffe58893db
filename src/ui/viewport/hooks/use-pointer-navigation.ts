import {
  type DOMAttributes,
  type PointerEvent,
  type RefObject,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react';
import type { Vector3 } from '../../../math/vector.ts';
import { type Pixel, pixelGap } from '../camera/camera.ts';
import { focusOn, pan } from '../camera/moves.ts';
import { grab, orbitBy, zoomBy } from '../camera/steering.ts';
import type { Scene } from '../scene/layers.ts';
import type { CameraControl } from './use-camera.ts';
import { useEscape } from './use-escape.ts';

/** A press that strays no further, in pixels, is a click. */
const CLICK_SLOP = 4;

/** Wheel events closer together than this, in milliseconds, zoom toward the same point. */
const WHEEL_PAUSE = 250;

/** Of the logarithm of the distance. A trackpad's pinch comes as small wheel steps with Ctrl held. */
const ZOOM_PER_WHEEL_PIXEL = 0.0018;
const ZOOM_PER_PINCH_PIXEL = 0.01;
const LARGEST_WHEEL_ZOOM = 0.5;
const PIXELS_PER_WHEEL_LINE = 33;

interface Drag {
  readonly grabbed: Vector3;
  readonly orbits: boolean;
  readonly pressed: Element;
  /** Where a press began, for as long as it may yet be a click. */
  click: Pixel | null;
  /** The lasso so far, for a drag that draws one. */
  readonly stroke: Pixel[] | null;
}

interface PointerNavigation {
  /** The point being orbited. */
  readonly pivot: Vector3 | null;
  /** The lasso being drawn. */
  readonly stroke: readonly Pixel[] | null;
  readonly handlers: DOMAttributes<HTMLElement>;
}

/**
 * Dragging orbits in 3D and pans in a plan or an elevation; another button or Shift does the other. The
 * wheel zooms, and two fingers pan and zoom. Side by side, both halves of `surface` steer the one camera.
 * With `onStroke`, a plain drag draws, and the right button or Shift takes its place.
 */
export function usePointerNavigation(
  surface: RefObject<HTMLElement | null>,
  { view, move }: CameraControl,
  scene: Scene,
  onClick: (pixel: Pixel, pressed: Element) => void,
  onStroke?: (stroke: readonly Pixel[]) => void,
): PointerNavigation {
  const pointers = useRef(new Map<number, Pixel>()).current;
  const drag = useRef<Drag>(null);
  const wheel = useRef<{ point: Vector3; pixel: Pixel; time: number }>(null);
  const [pivot, setPivot] = useState<Vector3 | null>(null);
  const [stroke, setStroke] = useState<readonly Pixel[] | null>(null);
  useEscape(stroke !== null, () => {
    drag.current = null;
    setStroke(null);
  });

  const inPane = ({ x, y }: Pixel): Pixel => {
    const { left = 0, top = 0 } = surface.current?.getBoundingClientRect() ?? {};
    return { x: (x - left) % view.width, y: y - top };
  };

  const onWheel = useEffectEvent((event: WheelEvent): void => {
    event.preventDefault();
    if (drag.current?.stroke) return;
    const pixel = inPane(event);
    const last = wheel.current;
    const goesOn =
      last && event.timeStamp - last.time < WHEEL_PAUSE && pixelGap(last.pixel, pixel) < CLICK_SLOP;
    const point = goesOn ? last.point : grab(scene, view, pixel);
    wheel.current = { point, pixel, time: event.timeStamp };
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE;
    const [right, down] = [unit * event.deltaX, unit * event.deltaY];
    const step = down * (event.ctrlKey ? ZOOM_PER_PINCH_PIXEL : ZOOM_PER_WHEEL_PIXEL);
    const factor = Math.exp(Math.max(-LARGEST_WHEEL_ZOOM, Math.min(LARGEST_WHEEL_ZOOM, step)));
    move((now) => (event.shiftKey ? pan(now, point, -right, -down) : zoomBy(now, scene, point, factor)));
  });

  // React's own wheel listeners are passive, and could not keep a pinch from zooming the page.
  useEffect(() => {
    const element = surface.current;
    const listener = (event: WheelEvent): void => onWheel(event);
    element?.addEventListener('wheel', listener, { passive: false });
    return () => element?.removeEventListener('wheel', listener);
  }, [surface]);

  function onPointerDown(event: PointerEvent): void {
    const pixel = { x: event.clientX, y: event.clientY };
    const [other] = pointers.values();
    pointers.set(event.pointerId, pixel);
    event.currentTarget.setPointerCapture(event.pointerId);
    const held = other ? { x: (pixel.x + other.x) / 2, y: (pixel.y + other.y) / 2 } : pixel;
    const plain = event.button === 0 && !event.shiftKey;
    const usual = onStroke ? (event.button === 2) !== event.shiftKey : plain;
    setStroke(null);
    drag.current = {
      grabbed: grab(scene, view, inPane(held)),
      orbits: !other && event.button !== 1 && usual !== view.orthographic,
      pressed: event.target as Element,
      click: !other && event.button === 0 ? pixel : null,
      stroke: onStroke && plain && !other ? [inPane(pixel)] : null,
    };
  }

  function onPointerMove(event: PointerEvent): void {
    const last = pointers.get(event.pointerId);
    const pixel = { x: event.clientX, y: event.clientY };
    if (!last || !drag.current) return;
    const { grabbed, orbits, click } = drag.current;
    if (click && pixelGap(click, pixel) <= CLICK_SLOP) return;
    drag.current.click = null;
    pointers.set(event.pointerId, pixel);
    const drawn = drag.current.stroke;
    if (drawn) {
      const end = drawn[drawn.length - 1];
      drawn.push({ x: end.x + pixel.x - last.x, y: end.y + pixel.y - last.y });
      setStroke([...drawn]);
      return;
    }
    const [right, down] = [(pixel.x - last.x) / pointers.size, (pixel.y - last.y) / pointers.size];
    setPivot(orbits ? grabbed : null);
    move((now) =>
      orbits ? orbitBy(now, scene, grabbed, right, down) : focusOn(pan(now, grabbed, right, down), grabbed),
    );
    const other = [...pointers.values()].find((pointer) => pointer !== pixel);
    if (other)
      move((now) => zoomBy(now, scene, grabbed, (pixelGap(last, other) + 1) / (pixelGap(pixel, other) + 1)));
  }

  function release(event: PointerEvent): void {
    if (!pointers.delete(event.pointerId)) return;
    const ended = event.type === 'pointerup' ? drag.current : null;
    if (ended?.click) onClick(inPane(ended.click), ended.pressed);
    else if (ended?.stroke) onStroke?.(ended.stroke);
    setStroke(null);
    if (pointers.size === 0) drag.current = null;
    setPivot(null);
  }

  return {
    pivot,
    stroke,
    handlers: {
      onPointerDown,
      onPointerMove,
      onPointerUp: release,
      onPointerCancel: release,
      onContextMenu: (event) => event.preventDefault(),
    },
  };
}
