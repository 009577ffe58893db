import { transformPoint } from '../../../math/pose.ts';
import { Random } from '../../../math/random.ts';
import { rotate, rotationFromVector } from '../../../math/rotation.ts';
import { add, addScaled, type Vector3, ZERO } from '../../../math/vector.ts';
import { sampleBoundary } from '../approximate-distances.ts';
import { typicalDimensions } from '../build.ts';
import { kindOf } from '../catalogue.ts';
import type { Dimensions, Part, PartKind } from '../part.ts';
import { PlacedPart } from '../placed-part.ts';

const gaussians = (random: Random, sigma: number): Vector3 => [
  sigma * random.gaussian(),
  sigma * random.gaussian(),
  sigma * random.gaussian(),
];

/** A part of typical size, but for `dimensions`, in a pose drawn by lot. */
export function somePart(kind: string | PartKind, dimensions: Dimensions = {}, seed = 1, at = ZERO): Part {
  const random = new Random(seed);
  const entry = typeof kind === 'string' ? kindOf(kind) : kind;
  const pose = {
    rotation: rotationFromVector(gaussians(random, 2)),
    translation: add(at, gaussians(random, 1)),
  };
  return {
    id: `${seed}`,
    kind: entry,
    pose,
    dimensions: { ...typicalDimensions(entry), ...dimensions },
    locks: [],
  };
}

interface Sampling {
  readonly count?: number;
  readonly noise?: number;
  /** Points strewn about the part, as a share of `count`. */
  readonly strays?: number;
  readonly seed?: number;
  /** Given a face's index and its outward normal in the project. */
  readonly shows?: (face: number, normal: Vector3) => boolean;
}

/** Points on a part's true boundary, in the project's coordinates. */
export function pointsOn(
  part: Part,
  { count = 1600, noise = 0.002, strays = 0, seed = 1, shows = () => true }: Sampling = {},
) {
  const random = new Random(seed);
  const { solid, boundary, bounds } = new PlacedPart(part);
  const on = sampleBoundary(solid, count, random)
    .filter(({ facet }) => shows(facet.face, rotate(part.pose.rotation, facet.normal)))
    .map(({ point, facet: { face } }) =>
      addScaled(point, boundary.normalAt(face, point), -boundary.heightOver(face, point)),
    )
    .map((point) => add(point, gaussians(random, noise)));
  const across = (axis: number) =>
    bounds.low[axis] + (bounds.high[axis] - bounds.low[axis]) * random.between(-0.3, 1.3);
  const off = Array.from({ length: strays * on.length }, (): Vector3 => [across(0), across(1), across(2)]);
  return new Float64Array([...on, ...off].flatMap((point) => transformPoint(part.pose, point)));
}
