import { transformPoint } from '../../../math/pose.ts';
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  reject,
  subtract,
  type Vector3,
} from '../../../math/vector.ts';
import {
  depthOf,
  eyeOf,
  metresPerPixel,
  nearestDepth,
  type Pixel,
  type Ray,
  rayThrough,
  type View,
} from '../camera/camera.ts';
import { LARGEST_BUDGET } from '../render/budget.ts';
import { isWithin } from '../scene/clipping.ts';
import { highestShown } from '../scene/layer-in-view.ts';
import type { Scene } from '../scene/layers.ts';
import { pick } from '../scene/pick.ts';
import type { ViewportModel } from '../viewport-props.ts';
import { factsOf, trianglesOf } from './model-geometry.ts';

/** A model's own points scatter about it, so only points this share of its size in front of it cover it. */
const OWN_POINTS_SHARE = 0.1;

/** The same in pixels, for a model that is small on the screen. */
const OWN_POINTS_PIXELS = 12;

/** Tells the flat models that See inside hides, since the camera is behind their scanned side. */
export function seenFromBehind(scene: Scene, view: View): (model: ViewportModel) => boolean {
  const stations = scene.layers.flatMap(({ pose, seenFrom }) =>
    seenFrom ? [transformPoint(pose, seenFrom)] : [],
  );
  return ({ mesh, scannedFrom }) => {
    const { middle, normal } = factsOf(mesh);
    if (!normal || stations.length === 0) return false;
    const station =
      scannedFrom ?? stations.reduce((a, b) => (distance(b, middle) < distance(a, middle) ? b : a));
    const toEye = view.orthographic ? view.rotation[2] : subtract(eyeOf(view), middle);
    return dot(normal, subtract(station, middle)) * dot(normal, toEye) < 0;
  };
}

/** Every point, in project coordinates, at which the ray's line passes through the model. */
function* crossings({ mesh }: ViewportModel, { origin, direction }: Ray): Generator<Vector3> {
  const { middle, radius } = factsOf(mesh);
  if (length(reject(subtract(middle, origin), direction)) > radius) return;
  const start = subtract(origin, mesh.origin);
  for (const triangle of trianglesOf(mesh)) {
    const [a, b, c] = triangle.map((corner) => subtract(corner, start));
    // The line is inside if it passes all three edges on the same side.
    const sides = [cross(a, b), cross(b, c), cross(c, a)].map((side) => dot(side, direction));
    const total = sides[0] + sides[1] + sides[2];
    if (total === 0 || sides.some((side) => side * total < 0)) continue;
    yield addScaled(origin, direction, dot(a, cross(b, c)) / total);
  }
}

export interface ModelHit {
  readonly model: ViewportModel;
  /** It is curved, and the points under the pixel lie behind it, as when it is seen from its unscanned side. */
  readonly isBare: boolean;
}

/** The nearest model drawn under a pixel, unless points cover it. */
export function pickModel(
  models: readonly ViewportModel[],
  scene: Scene,
  view: View,
  pixel: Pixel,
): ModelHit | null {
  const ray = rayThrough(view, pixel);
  const isBehind = seenFromBehind(scene, view);
  const top = highestShown(scene, view);
  let nearest: { model: ViewportModel; depth: number } | null = null;
  for (const model of models.filter((candidate) => !isBehind(candidate))) {
    for (const point of crossings(model, ray)) {
      const depth = depthOf(view, point);
      const isDrawn =
        depth >= nearestDepth(view) && dot(point, scene.up) <= top && isWithin(scene.clipping, point);
      if (isDrawn && depth < (nearest?.depth ?? Infinity)) nearest = { model, depth };
    }
  }
  if (!nearest) return null;
  const { model, depth } = nearest;
  const front = pick(scene, view, pixel, LARGEST_BUDGET);
  const { radius, normal } = factsOf(model.mesh);
  const slack = Math.max(OWN_POINTS_SHARE * radius, OWN_POINTS_PIXELS * metresPerPixel(view, depth));
  const behind = front ? depthOf(view, front.inProject) - depth : Infinity;
  // A plane's outline spans doorways, through which a click is meant to pass.
  return behind < -slack ? null : { model, isBare: !normal && behind > slack };
}
