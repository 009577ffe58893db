// An image that is dragged, zoomed and clicked, by pointer or by keys.
import { Minus, Plus } from 'lucide-react';
import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  type RefObject,
  useRef,
  useState,
} from 'react';
import { centreOf, type Pixel, pixelGap, type Size } from '../viewport/camera/camera.ts';
import { useSize } from '../viewport/hooks/use-size.ts';
import { confined, type ImageWindow, imagePixel, zoomedAt } from './image-window.ts';
import './pan-zoom.css';

/** In the screen's pixels. */
const CLICK_SLIP = 4;
const KEY_STEP = { coarse: 60, fine: 8 };

const ZOOM_STEP = 1.5;
const ARROWS: Record<string, Pixel> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ZOOM_KEYS: Record<string, number> = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP };

export interface PanZoomView {
  readonly surface: RefObject<HTMLDivElement | null>;
  readonly pane: Size;
  readonly shown: ImageWindow;
  /** The image's pixel at the pane's top left. */
  readonly corner: Pixel;
  moveTo(middle: Pixel): void;
  zoomBy(factor: number, onPane?: Pixel): void;
}

/** It starts with all of the image in the pane, or with all of its height. */
export function usePanZoom(image: Size, start: 'whole' | 'height'): PanZoomView {
  const surface = useRef<HTMLDivElement>(null);
  const pane: Size = useSize(surface) ?? { width: 1, height: 1 };
  const [wish, setWish] = useState<Partial<ImageWindow>>({});
  const zoom = start === 'height' ? pane.height / image.height : 0;
  const shown = confined({ ...centreOf(image), zoom, ...wish }, image, pane);
  return {
    surface,
    pane,
    shown,
    corner: imagePixel(shown, pane, { x: 0, y: 0 }),
    moveTo: ({ x, y }) => setWish((old) => ({ ...old, x, y })),
    zoomBy: (factor, at = centreOf(pane)) => setWish(zoomedAt(shown, pane, at, factor)),
  };
}

interface PanZoomProps {
  readonly view: PanZoomView;
  readonly label: string;
  /** What a click does, as in "fits a sphere". */
  readonly deed: string;
  /** Is given the image's pixel. */
  onPick(pixel: Pixel): void;
  /** The whole image at the view's zoom. */
  readonly children: ReactNode;
}

export function PanZoom({ view, label, deed, onPick, children }: PanZoomProps): ReactNode {
  const { surface, pane, shown, corner, moveTo, zoomBy } = view;
  const press = useRef<{ at: Pixel; from: ImageWindow; dragged: boolean } | null>(null);
  const pick = (onPane: Pixel): void => onPick(imagePixel(shown, pane, onPane));

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0 || (event.target instanceof Element && event.target.closest('button'))) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { at: pixelIn(event), from: shown, dragged: false };
  }

  function onPointerMove(event: PointerEvent): void {
    if (!press.current) return;
    const { at, from } = press.current;
    const now = pixelIn(event);
    press.current.dragged ||= pixelGap(at, now) > CLICK_SLIP;
    if (press.current.dragged)
      moveTo({ x: from.x - (now.x - at.x) / from.zoom, y: from.y - (now.y - at.y) / from.zoom });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    const step = (event.shiftKey ? KEY_STEP.fine : KEY_STEP.coarse) / shown.zoom;
    if (arrow) moveTo({ x: shown.x + step * arrow.x, y: shown.y + step * arrow.y });
    else if (ZOOM_KEYS[event.key]) zoomBy(ZOOM_KEYS[event.key]);
    else if (event.key === 'Enter' && event.target === event.currentTarget) pick(centreOf(pane));
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={surface}
      className="pan-zoom"
      role="application"
      aria-label={`${label}. Arrow keys pan, finely with Shift, plus and minus zoom, Enter ${deed} at the centre.`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: an application that is steered by keys must take the focus.
      tabIndex={0}
      onKeyDown={onKeyDown}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={() => press.current?.dragged === false && pick(press.current.at)}
      onLostPointerCapture={() => {
        press.current = null;
      }}
      onWheel={(event) => zoomBy(ZOOM_STEP ** (-event.deltaY / 200), pixelIn(event))}
    >
      <div
        className="pan-zoom-sheet"
        style={{ translate: `${-corner.x * shown.zoom}px ${-corner.y * shown.zoom}px` }}
      >
        {children}
      </div>
      <div className="pan-zoom-buttons">
        <button type="button" className="button icon" aria-label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)}>
          <Plus size={15} />
        </button>
        <button
          type="button"
          className="button icon"
          aria-label="Zoom out"
          onClick={() => zoomBy(1 / ZOOM_STEP)}
        >
          <Minus size={15} />
        </button>
      </div>
    </div>
  );
}

export function pixelIn({ currentTarget, clientX, clientY }: MouseEvent): Pixel {
  const { left, top } = currentTarget.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}
