import { IDENTITY, invert, type Pose } from '../../../../math/pose.ts';
import { Random } from '../../../../math/random.ts';
import { angleBetweenRotations, rotationFromVector } from '../../../../math/rotation.ts';
import {
  addScaled,
  DEGREE,
  distance,
  normalize,
  perpendicular,
  scale,
  type Vector3,
} from '../../../../math/vector.ts';
import { planeAxes } from '../../../../shapes/primitive.ts';
import type { Shape, SurfaceKind } from '../../../../shapes/shape.ts';
import { transformShape } from '../../../../shapes/transform-shape.ts';
import { taper, tube } from '../../../../simulation/props/piping.ts';
import { type Figure, figureOf } from '../figures.ts';
import { ObjectSearch } from '../search.ts';

/** The same objects, in the same order, as two scans fitted them. */
export interface Views {
  readonly sources: readonly Figure[];
  readonly targets: readonly Figure[];
  readonly truth: Pose;
}

/** Objects at random in a cube of 10 m. Those of a kind have one radius, so that it tells nothing. */
export function twoViews(kinds: readonly SurfaceKind[], seed: number): Views {
  const random = new Random(seed);
  const vector = (size: number): Vector3 =>
    scale([random.gaussian(), random.gaussian(), random.gaussian()], size);
  const place = (): Vector3 => [random.between(-5, 5), random.between(-5, 5), random.between(-5, 5)];
  const truth = { rotation: rotationFromVector(vector(1.5)), translation: place() };
  const objects = kinds.map((kind) => ({ kind, point: place(), axis: normalize(vector(1)) }));
  const view = (pose: Pose): Figure[] =>
    objects.map(({ kind, point, axis }) => {
      const shape = seenShape(
        kind,
        addScaled(point, vector(1), 0.0003),
        addScaled(axis, vector(1), 0.0003),
        random,
      );
      return figureOf(
        { shape: transformShape(pose, shape), sigma: {}, points: 1000, rms: 0.002, coverage: 0.4 },
        true,
      );
    });
  return { sources: view(invert(truth)), targets: view(IDENTITY), truth };
}

/** Each view has its own stretch of a pipe, in either direction, and its own part of a plane. */
function seenShape(kind: SurfaceKind, point: Vector3, direction: Vector3, random: Random): Shape {
  const axis = normalize(direction);
  const either = scale(axis, random.next() < 0.5 ? 1 : -1);
  const reach = (): number => random.between(0.5, 1.5);
  switch (kind) {
    case 'plane': {
      const [first, second] = planeAxes(axis);
      const middle = addScaled(point, first, reach() - 1);
      const outline = [first, second, scale(first, -1), scale(second, -1)].map((side) =>
        addScaled(middle, side, reach()),
      );
      return { kind, point: middle, normal: axis, outline };
    }
    case 'sphere':
      return { kind, center: point, radius: 0.2 };
    case 'cylinder':
      return tube(addScaled(point, either, -reach()), addScaled(point, either, reach()), 0.1);
    case 'cone':
      return taper(point, addScaled(point, axis, 1), 0.1, 0.5);
    case 'torus':
      return {
        kind,
        center: point,
        axis: either,
        majorRadius: 0.3,
        minorRadius: 0.1,
        arcStart: perpendicular(axis),
        arc: 90,
      };
  }
}

export function isRight(pose: Pose, truth: Pose): boolean {
  return (
    angleBetweenRotations(pose.rotation, truth.rotation) < DEGREE &&
    distance(pose.translation, truth.translation) < 0.1
  );
}

/** How many hypotheses the constrained search tries until one is right. A base that leads nowhere counts too. */
export function hypothesesNeeded({ sources, targets, truth }: Views): number {
  let tried = 0;
  for (const layouts of new ObjectSearch(sources, targets).hypotheses()) {
    const right = layouts.findIndex(({ pose }) => isRight(pose, truth));
    if (right >= 0) return tried + right + 1;
    tried += Math.max(1, layouts.length);
  }
  return Number.POSITIVE_INFINITY;
}
