// A lasso reaches through the whole scene. The user means the thing in front, and a box round it can be kept.
import type { Region } from '../../cloud/region.ts';
import { Moments } from '../../math/moments.ts';
import { transformPoint } from '../../math/pose.ts';
import { frameFromDirections, type Matrix3, rotate, transpose } from '../../math/rotation.ts';
import { best, indices } from '../../math/selection.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vector3,
  vectorAt,
} from '../../math/vector.ts';
import { normalAt } from '../viewport/cloud/display-cloud.ts';
import { lassoTest } from '../viewport/lasso-region.ts';
import { FACING_AWAY } from '../viewport/scene/layer-in-view.ts';
import type { LassoRegion, PosedCloud } from '../viewport/viewport-props.ts';

/** Of each scan, an even sample of at most this many points is looked at. */
const MOST_POINTS = 300_000;
const FEWEST_POINTS = 8;
/** The loop is divided into cells that hold about this many points, and each cell has its front. */
const POINTS_PER_CELL = 12;
/** Something that covers less of the loop than this is in the way, and not what was meant. */
const LEAST_COVER = 0.15;
const TURNS = 30;

export interface LassoSetting {
  readonly up: Vector3;
  /** Whether surfaces that face away from the eye are hidden, and so cannot have been meant. */
  readonly seeInside: boolean;
  /** Added on every side, in metres. */
  readonly margin: number;
}

interface Caught {
  readonly point: Vector3;
  /** On the screen, as in the lasso's polygon. */
  readonly x: number;
  readonly y: number;
}

/** In the frame that the poses lead into. Null if the loop holds next to no points. */
export function boxOfLasso(
  region: LassoRegion,
  scans: readonly PosedCloud[],
  { up, seeInside, margin }: LassoSetting,
): Region | null {
  const caught = scans.flatMap((scan) => catchPoints(region, scan, seeInside));
  if (caught.length < FEWEST_POINTS) return null;
  const points = frontMost(region, caught);
  const moments = new Moments();
  for (const point of points) moments.add(...subtract(point, points[0]));
  const frames = indices(TURNS).map((turn) => {
    const [first, angle] = [perpendicular(up), ((Math.PI / 2) * turn) / TURNS];
    return frameFromDirections(
      up,
      addScaled(scale(first, Math.cos(angle)), cross(up, first), Math.sin(angle)),
    );
  });
  const { normal } = moments.plane();
  const level = cross(normal, up);
  if (length(level) > 0.1) frames.push(frameFromDirections(normal, level));
  const boxes = frames.map((axes) => boxRound(points, axes, margin));
  return best(boxes, ({ halfSides: [x, y, z] }) => -x * y * z)[0];
}

/** The direction to the eye from whatever is drawn at this place on the screen. */
function towardEye({ viewProjection }: LassoRegion, { x, y }: Pick<Caught, 'x' | 'y'>): Vector3 {
  const [across, upward, , weight] = viewProjection.map((row) => vectorAt(row, 0));
  return normalize(cross(addScaled(across, weight, -x), addScaled(upward, weight, -y)));
}

function project({ viewProjection }: LassoRegion, point: Vector3): number[] {
  return viewProjection.map((row) => dot(vectorAt(row, 0), point) + row[3]);
}

function catchPoints(
  region: LassoRegion,
  { cloud, pose, viewpoint }: PosedCloud,
  seeInside: boolean,
): Caught[] {
  const holds = lassoTest(region);
  const caught: Caught[] = [];
  for (let index = 0; index < Math.min(cloud.count, MOST_POINTS); index++) {
    const stored = add(cloud.origin, vectorAt(cloud.positions, index));
    const point = transformPoint(pose, stored);
    if (!holds(point)) continue;
    const [across, upward, , weight] = project(region, point);
    const seen = { point, x: across / weight, y: upward / weight };
    const normal = normalAt(cloud, index);
    const side = seeInside && viewpoint ? Math.sign(dot(normal, subtract(viewpoint, stored))) : 0;
    if (side * dot(rotate(pose.rotation, normal), towardEye(region, seen)) >= FACING_AWAY) caught.push(seen);
  }
  return caught;
}

/** A loose loop also holds the background round the thing, which is taken to be no deeper than it is wide. */
function frontMost(region: LassoRegion, caught: readonly Caught[]): Vector3[] {
  const [across, upward] = [0, 1].map((axis) => spanOf(region.polygon.map((corner) => corner[axis])));
  const toEye = towardEye(region, { x: across.middle, y: upward.middle });
  const side = Math.ceil(Math.sqrt(caught.length / POINTS_PER_CELL));
  const placed = caught.map(({ point, x, y }) => ({
    point,
    depth: -dot(toEye, point),
    cell:
      (side + 1) * Math.floor((side * (x - across.low)) / across.size) +
      Math.floor((side * (y - upward.low)) / upward.size),
  }));
  const fronts = new Map<number, (typeof placed)[number]>();
  for (const item of placed)
    if (item.depth < (fronts.get(item.cell)?.depth ?? Infinity)) fronts.set(item.cell, item);
  const nearest = best([...fronts.values()], ({ depth }) => -depth);
  const meant = nearest[Math.floor(LEAST_COVER * nearest.length)];

  const weight = project(region, meant.point)[3];
  const width = Math.max(
    ...[across, upward].map(
      ({ size }, row) => (size * weight) / length(vectorAt(region.viewProjection[row], 0)),
    ),
  );
  const thickness = (3 * width) / side;
  return placed
    .filter(({ depth }) => Math.abs(depth - meant.depth) <= width)
    .filter(({ depth, cell }) => depth <= (fronts.get(cell)?.depth ?? 0) + thickness)
    .map(({ point }) => point);
}

function spanOf(values: readonly number[]): { low: number; size: number; middle: number } {
  const low = values.reduce((a, b) => Math.min(a, b));
  const size = values.reduce((a, b) => Math.max(a, b)) - low;
  return { low, size, middle: low + size / 2 };
}

function boxRound(points: readonly Vector3[], axes: Matrix3, margin: number): Region {
  const spans = axes.map((axis) => spanOf(points.map((point) => dot(axis, point))));
  const middle = spans.map((span) => span.middle);
  const halfSides = spans.map(({ size }) => size / 2 + margin);
  return { center: rotate(transpose(axes), vectorAt(middle, 0)), axes, halfSides: vectorAt(halfSides, 0) };
}
