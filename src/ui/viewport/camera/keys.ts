import type { CameraControl } from '../hooks/use-camera.ts';
import type { Scene } from '../scene/layers.ts';
import { centreOf } from './camera.ts';
import { VIEW_NAMES } from './framing.ts';
import { pan } from './moves.ts';
import { grab, orbitBy, zoomBy } from './steering.ts';

/** An arrow key drags the scene by so many pixels. */
const STEP = 30;

const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [-STEP, 0],
  ArrowRight: [STEP, 0],
  ArrowUp: [0, -STEP],
  ArrowDown: [0, STEP],
};

const ZOOMS: Record<string, number> = { '+': 0.8, '=': 0.8, '-': 1.25, _: 1.25 };

/** Acts on one of the viewport's keys, and tells whether it was one. */
export function steerByKey(
  { key, shiftKey }: { key: string; shiftKey: boolean },
  control: CameraControl,
  scene: Scene,
): boolean {
  const { view, viewName, move } = control;
  if (key in ARROWS) {
    // As with the mouse, a plan or an elevation pans unless Shift is held.
    const orbits = shiftKey === view.orthographic;
    move((now) =>
      orbits ? orbitBy(now, scene, now.target, ...ARROWS[key]) : pan(now, now.target, ...ARROWS[key]),
    );
  } else if (key in ZOOMS) {
    const point = grab(scene, view, centreOf(view));
    move((now) => zoomBy(now, scene, point, ZOOMS[key]));
  } else if (key.toLowerCase() === 'f') control.fit();
  else if (key.toLowerCase() === 'v')
    control.showView(VIEW_NAMES[(VIEW_NAMES.indexOf(viewName) + 1) % VIEW_NAMES.length]);
  else return false;
  return true;
}
