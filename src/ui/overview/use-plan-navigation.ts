// Panning and zooming the site plan, by pointer and by keys.
import { type DOMAttributes, useRef } from 'react';
import type { SheetPoint } from '../../project/site-plan-layout.ts';
import { FITTED, useOverview } from './overview-state.ts';

const ZOOM_RANGE = [0.6, 40];
export const ZOOM_STEP = 1.4;
/** In pixels: a key's step, and how far a click may slip before it is a drag. */
const PAN_STEP = 60;
const SLIP = 4;
const PAN_KEYS: Record<string, SheetPoint> = {
  ArrowLeft: { x: PAN_STEP, y: 0 },
  ArrowRight: { x: -PAN_STEP, y: 0 },
  ArrowUp: { x: 0, y: PAN_STEP },
  ArrowDown: { x: 0, y: -PAN_STEP },
};

/** `about` stays in place. It is measured from the middle of the pane, in pixels of the fitted plan. */
export function zoomPlan(factor: number, about: SheetPoint = FITTED): void {
  useOverview.setState(({ view }) => {
    const zoom = Math.min(ZOOM_RANGE[1], Math.max(ZOOM_RANGE[0], view.zoom * factor));
    const share = 1 - view.zoom / zoom;
    return {
      view: { zoom, x: view.x + share * about.x, y: view.y + share * about.y },
    };
  });
}

export function fitPlan(): void {
  useOverview.setState({ view: FITTED });
}

/**
 * `enlargement` is the plan's scale over the fitted plan's. `onClick` is told what was pressed, if the pointer did
 * not go on to drag.
 */
export function usePlanNavigation(
  enlargement: number,
  onClick: (pressed: Element) => void,
): DOMAttributes<HTMLDivElement> {
  const press = useRef<(SheetPoint & { target: Element; dragging: boolean }) | null>(null);
  const panPlan = ({ x, y }: SheetPoint): void =>
    useOverview.setState(({ view }) => ({
      view: { ...view, x: view.x - x / enlargement, y: view.y - y / enlargement },
    }));
  return {
    onPointerDown({ clientX, clientY, target, currentTarget, pointerId }): void {
      if (target instanceof Element) press.current = { x: clientX, y: clientY, target, dragging: false };
      currentTarget.setPointerCapture(pointerId);
    },
    onPointerMove({ clientX, clientY }): void {
      const last = press.current;
      if (!last || (!last.dragging && Math.hypot(clientX - last.x, clientY - last.y) < SLIP)) return;
      panPlan({ x: clientX - last.x, y: clientY - last.y });
      press.current = { ...last, x: clientX, y: clientY, dragging: true };
    },
    onPointerUp(): void {
      if (press.current && !press.current.dragging) onClick(press.current.target);
    },
    onLostPointerCapture(): void {
      press.current = null;
    },
    onWheel({ clientX, clientY, deltaY, currentTarget }): void {
      const { left, top, width, height } = currentTarget.getBoundingClientRect();
      zoomPlan(ZOOM_STEP ** (-deltaY / 150), {
        x: (clientX - left - width / 2) / enlargement,
        y: (clientY - top - height / 2) / enlargement,
      });
    },
    onKeyDown(event): void {
      const { key } = event;
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (key in PAN_KEYS) panPlan(PAN_KEYS[key]);
      else if (key === '+' || key === '=') zoomPlan(ZOOM_STEP);
      else if (key === '-') zoomPlan(1 / ZOOM_STEP);
      else if (key === 'f') fitPlan();
      else return;
      event.preventDefault();
    },
  };
}
