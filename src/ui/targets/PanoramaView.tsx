import { Minus, Plus } from 'lucide-react';
import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react';
import { markOf, pointsAboutPixel } from '../../features/targets/panorama.ts';
import { centreOf, type Pixel, pixelGap, type Size } from '../viewport/camera/camera.ts';
import { useSize } from '../viewport/hooks/use-size.ts';
import { PanoramaImage, type PanoramaProps } from './PanoramaImage.tsx';
import { confined, imagePixel, type PanoramaWindow, zoomedAt } from './panorama-window.ts';
import { fitTargetAt } from './target-work.ts';
import { useTargets } from './targets-state.ts';

/** In the screen's pixels. */
const OVERVIEW_HEIGHT = 170;
const CLICK = { slip: 4, reach: 10 };
const KEY_STEP = { coarse: 60, fine: 8 };

const ZOOM_STEP = 1.5;
const ARROWS: Record<string, Pixel> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ZOOM_KEYS: Record<string, number> = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP };

/** The whole turn in a strip, and under it a part that pans and zooms, in which a click fits a sphere. */
export function PanoramaView(props: PanoramaProps): ReactNode {
  const { scan, panorama } = props;
  const surface = useRef<HTMLDivElement>(null);
  const pane: Size = useSize(surface) ?? { width: 1, height: 1 };
  const [wish, setWish] = useState<Partial<PanoramaWindow>>({});
  const shown = confined(
    { ...centreOf(panorama), zoom: pane.height / panorama.height, ...wish },
    panorama,
    pane,
  );
  const press = useRef<{ at: Pixel; from: PanoramaWindow; dragged: boolean } | null>(null);
  const moveTo = ({ x, y }: Pixel): void => setWish(({ zoom }) => (zoom ? { x, y, zoom } : { x, y }));
  const zoomBy = (factor: number, at = centreOf(pane)): void => setWish(zoomedAt(shown, pane, at, factor));

  const selected = useTargets((state) => state.selected);
  const revealSelected = useEffectEvent(() => {
    const target =
      selected?.scanId === scan.id && scan.targets?.spheres.find(({ id }) => id === selected.targetId);
    const mark = target && markOf(panorama, target);
    const isAway = (gap: number, side: number): boolean => Math.abs(gap) * shown.zoom > 0.45 * side;
    if (mark && (isAway(mark.x - shown.x, pane.width) || isAway(mark.y - shown.y, pane.height))) moveTo(mark);
  });
  useEffect(() => {
    if (selected && pane.width > 1) revealSelected();
  }, [selected, pane.width]);

  function fitAt(onPane: Pixel): void {
    const { x, y } = imagePixel(shown, pane, onPane);
    fitTargetAt(scan.id, pointsAboutPixel(panorama, x, y, CLICK.reach / shown.zoom));
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0 || (event.target instanceof Element && event.target.closest('button'))) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { at: pixelIn(event), from: shown, dragged: false };
  }

  function onPointerMove(event: PointerEvent): void {
    if (!press.current) return;
    const { at, from } = press.current;
    const now = pixelIn(event);
    press.current.dragged ||= pixelGap(at, now) > CLICK.slip;
    if (press.current.dragged)
      moveTo({ x: from.x - (now.x - at.x) / from.zoom, y: from.y - (now.y - at.y) / from.zoom });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    const step = (event.shiftKey ? KEY_STEP.fine : KEY_STEP.coarse) / shown.zoom;
    if (arrow) moveTo({ x: shown.x + step * arrow.x, y: shown.y + step * arrow.y });
    else if (ZOOM_KEYS[event.key]) zoomBy(ZOOM_KEYS[event.key]);
    else if (event.key === 'Enter' && event.target === event.currentTarget) fitAt(centreOf(pane));
    else return;
    event.preventDefault();
  }

  const overviewZoom = Math.min(pane.width / panorama.width, OVERVIEW_HEIGHT / panorama.height);
  const corner = imagePixel(shown, pane, { x: 0, y: 0 });
  const steer = (event: PointerEvent): void => {
    const { x, y } = pixelIn(event);
    if (event.buttons === 1) moveTo({ x: x / overviewZoom, y: y / overviewZoom });
  };
  return (
    <>
      <div
        className="panorama-overview"
        data-testid="panorama-overview"
        onPointerDown={steer}
        onPointerMove={steer}
      >
        <PanoramaImage {...props} zoom={overviewZoom} />
        <span
          className="panorama-window"
          style={{
            left: corner.x * overviewZoom,
            top: corner.y * overviewZoom,
            width: (pane.width / shown.zoom) * overviewZoom,
            height: (pane.height / shown.zoom) * overviewZoom,
          }}
        />
      </div>
      <div
        ref={surface}
        className="panorama-surface"
        role="application"
        aria-label={`Panorama of ${scan.name}. Arrow keys pan, finely with Shift, plus and minus zoom, Enter fits a sphere at the centre.`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: an application that is steered by keys must take the focus.
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerUp={() => press.current?.dragged === false && fitAt(press.current.at)}
        onLostPointerCapture={() => {
          press.current = null;
        }}
        onWheel={(event) => zoomBy(ZOOM_STEP ** (-event.deltaY / 200), pixelIn(event))}
      >
        <div
          className="panorama-sheet"
          style={{ translate: `${-corner.x * shown.zoom}px ${-corner.y * shown.zoom}px` }}
        >
          <PanoramaImage {...props} zoom={shown.zoom} onReach={moveTo} />
        </div>
        <div className="panorama-zoom">
          <button
            type="button"
            className="button icon"
            aria-label="Zoom in"
            onClick={() => zoomBy(ZOOM_STEP)}
          >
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
    </>
  );
}

function pixelIn({ currentTarget, clientX, clientY }: MouseEvent): Pixel {
  const { left, top } = currentTarget.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}
