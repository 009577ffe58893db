import { transformPoint } from '../../../math/pose.ts';
import { rotate } from '../../../math/rotation.ts';
import {
  add,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vector3,
  vectorAt,
} from '../../../math/vector.ts';
import { focalLength, metresPerPixel, nearestDepth, type Pixel, type View } from '../camera/camera.ts';
import { decodeSpacing, normalAt } from '../cloud/display-cloud.ts';
import { toleranceFor } from '../render/budget.ts';
import type { PickedPoint } from '../viewport-props.ts';
import { FACING_AWAY, type LayerInView, layerInView } from './layer-in-view.ts';
import type { Scene } from './layers.ts';
import { type Piece, piecesAt, sightsOf } from './pieces.ts';
import { sieveOf } from './sieve.ts';

/** How many pixels a click may miss by. */
const REACH = 14;

/** In pixels. No click tells points apart that are closer than this. */
const FINEST_TOLERANCE = 0.2;

export interface Hit extends PickedPoint {
  readonly inProject: Vector3;
}

interface Nearby {
  readonly piece: Piece;
  readonly index: number;
  readonly depth: number;
  /** From the cursor, in pixels. */
  readonly miss: number;
  /** The gap to its neighbours, in pixels. */
  readonly gap: number;
}

/** The drawn point under a pixel, looking at no more than `budget` points. Dimmed layers are passed over. */
export function pick(scene: Scene, view: View, pixel: Pixel, budget: number): Hit | null {
  const corner = (step: number): Pixel => ({ x: pixel.x + step, y: pixel.y + step });
  const sights = sightsOf(scene, view, [corner(-REACH), corner(REACH)]).filter(({ layer }) => !layer.dimmed);
  const tolerance = toleranceFor(sights, FINEST_TOLERANCE, budget, budget);
  const nearby = piecesAt(sights, tolerance).flatMap((piece) => pointsNear(pixel, piece, scene, view));
  if (nearby.length === 0) return null;

  // The front surface wins even if the cursor is in a gap between its points; on it, the closest point wins.
  const covering = nearby.filter(({ miss, gap }) => miss <= Math.max(1.5, 0.8 * gap));
  const front = covering.length > 0 ? least(covering, 'depth') : least(nearby, 'miss');
  const thickness = 4 * Math.max(1.5, front.gap) * metresPerPixel(view, front.depth);
  const onFront = nearby.filter(({ depth }) => Math.abs(depth - front.depth) <= thickness);
  const { piece, index } = least(onFront, 'miss');
  const { layer, points } = piece;
  const point = add(layer.cloud.origin, vectorAt(points.positions, index));
  return { scanId: layer.id, point, inProject: transformPoint(layer.pose, point) };
}

function least(points: readonly Nearby[], measure: 'depth' | 'miss'): Nearby {
  return points.reduce((best, point) => (point[measure] < best[measure] ? point : best));
}

function pointsNear(pixel: Pixel, piece: Piece, scene: Scene, view: View): Nearby[] {
  const { layer, points, count, spacing } = piece;
  const { positions, surfaces, size } = points;
  const inView = layerInView(layer, scene, view);
  const { rotation, translation } = inView.eyeFromOffsets;
  const [right, up, back] = rotation;
  const [focal, near] = [focalLength(view), nearestDepth(view)];
  const [cursorRight, cursorUp] = [pixel.x - view.width / 2, view.height / 2 - pixel.y];
  const isKept = sieveOf(piece);
  const found: Nearby[] = [];
  for (let index = 0; index < count; index++) {
    const x = positions[3 * index];
    const y = positions[3 * index + 1];
    const z = positions[3 * index + 2];
    const depth = -(back[0] * x + back[1] * y + back[2] * z + translation[2]);
    const pixelsPerMetre = focal / (view.orthographic ? view.distance : depth);
    const missRight =
      (right[0] * x + right[1] * y + right[2] * z + translation[0]) * pixelsPerMetre - cursorRight;
    if (Math.abs(missRight) > REACH || depth < near) continue;
    const missUp = (up[0] * x + up[1] * y + up[2] * z + translation[1]) * pixelsPerMetre - cursorUp;
    if (missRight * missRight + missUp * missUp > REACH * REACH || !isKept(index)) continue;
    if (!isDrawn([x, y, z], normalAt(points, index), inView, view.orthographic)) continue;
    const gap = Math.max(spacing, decodeSpacing(surfaces[4 * index + 3], size)) * pixelsPerMetre;
    found.push({
      piece,
      index,
      depth,
      miss: Math.hypot(missRight, missUp),
      gap: Math.min(gap, inView.largestSplat),
    });
  }
  return found;
}

/** The vertex shader's rule. */
function isDrawn(
  offset: Vector3,
  storedNormal: Vector3,
  inView: LayerInView,
  orthographic: boolean,
): boolean {
  const point = transformPoint(inView.eyeFromOffsets, offset);
  if (dot(point, inView.up) > inView.cut) return false;
  if (!inView.seenFrom) return true;
  const toScanner = subtract(inView.seenFrom, point);
  const normal = rotate(inView.eyeFromOffsets.rotation, storedNormal);
  const onSurface = length(normal) > 0;
  const front = onSurface ? scale(normal, Math.sign(dot(normal, toScanner))) : toScanner;
  const toEye: Vector3 = orthographic ? [0, 0, 1] : normalize(scale(point, -1));
  return !(onSurface || inView.indoors) || dot(normalize(front), toEye) >= FACING_AWAY;
}
