// The Direct method's observations (Rabbani 5.4): the orthogonal distances of one scan's points from an object.
import { voxelize } from '../../cloud/voxels.ts';
import { NormalEquations } from '../../math/normal-equations.ts';
import { type Pose, transformPoint } from '../../math/pose.ts';
import { NO_ROTATION } from '../../math/rotation.ts';
import { indices } from '../../math/selection.ts';
import { biweight, sum } from '../../math/statistics.ts';
import {
  addScaled,
  cross,
  dot,
  normalize,
  subtract,
  type Vector3,
  vectorAt,
  ZERO,
} from '../../math/vector.ts';
import { OUTLIER_LIMIT, robustScatter } from '../../shapes/adjust.ts';
import { DistanceField } from '../../shapes/distance-field.ts';
import { FREE_PARAMETERS, type Primitive, planeAxes } from '../../shapes/primitive.ts';

/** One scan's points on an object. */
export interface Sighting {
  /** The scan's place in the adjustment. */
  readonly station: number;
  /** In the scan's local coordinates. */
  readonly points: Float32Array;
  /** Whether the scanner stood at the origin of those. */
  readonly oriented: boolean;
}

/** The pull of a sighting on its object. */
export interface Pull {
  /** Independent observations of unit variance: each a combination of the object's parameters, and its residual. */
  readonly rows: readonly { readonly derivatives: readonly number[]; readonly residual: number }[];
  /** The points that had a say, and their root mean square distance from the object. */
  readonly points: number;
  readonly rms: number;
}

/** At a smaller cosine of incidence the beam's footprint smears the point along the surface. */
const LEAST_INCIDENCE = 0.15;
/** However many points there are, a scanner's systematic errors leave them worth no more than this many. */
const MOST_INDEPENDENT = 2000;
const REWEIGHTINGS = 3;
/** Points this share of the object's reach apart share its unevenness. */
const PATCH = 0.6;

/**
 * Sums up all the distances in as many observations as the object has parameters. They have the same normal
 * equations, so adjusting these is adjusting the points.
 */
export function pullOf(sighting: Sighting, pose: Pose, primitive: Primitive): Pull {
  const { derivatives, distances, used } = observe(sighting, pose, primitive);
  // Outliers and scatter are judged about the shape that these points alone would give, wherever the pose puts them.
  const misfits = Float64Array.from(distances);
  const weights = new Float64Array(distances.length).fill(1);
  let equations = new NormalEquations(FREE_PARAMETERS[primitive.kind].length);
  let scatter = 0;
  for (let round = 0; round < REWEIGHTINGS && distances.length > 0; round++) {
    equations = new NormalEquations(equations.size);
    for (let index = 0; index < distances.length; index++) {
      if (round > 0) weights[index] = biweight(misfits[index], OUTLIER_LIMIT * scatter);
      equations.add(derivatives[index], distances[index], weights[index]);
    }
    const step = equations.solve();
    misfits.set(distances);
    for (let index = 0; index < distances.length; index++)
      for (let place = 0; place < step.length; place++)
        misfits[index] += derivatives[index][place] * step[place];
    scatter = robustScatter(primitive, misfits.map(Math.abs));
  }
  const points = weights.filter((weight) => weight > 0).length;
  if (points <= 2 * equations.size) return { rows: [], points: 0, rms: 0 };

  const { voxelOf, count } = voxelize(sighting.points, PATCH * primitive.reach);
  const patches = new Float64Array(count);
  for (const [index, point] of used.entries()) patches[voxelOf[point]] += weights[index] * misfits[index];
  const squares = sum(misfits.map((misfit, index) => weights[index] * misfit * misfit));
  // Where whole patches stand off the shape, as on a dented pipe, the points do not err independently.
  const dependence = Math.max(1, sum(patches.map((patch) => patch * patch)) / squares || 0);
  const variance =
    Math.max(scatter ** 2, squares / equations.weightSum) * (dependence + points / MOST_INDEPENDENT);
  const modes = equations.modes();
  const rows = modes
    .filter(({ stiffness }) => stiffness > 1e-9 * modes[modes.length - 1].stiffness)
    .map(({ stiffness, direction }) => ({
      derivatives: direction.map((part) => part * Math.sqrt(stiffness / variance)),
      residual:
        sum(direction.map((part, place) => part * equations.gradient[place])) /
        Math.sqrt(stiffness * variance),
    }));
  return { rows, points, rms: Math.sqrt(equations.squaredSum / equations.weightSum) };
}

function observe(
  { points, oriented }: Sighting,
  pose: Pose,
  primitive: Primitive,
): { derivatives: number[][]; distances: number[]; used: number[] } {
  const field = new DistanceField(primitive);
  const free = FREE_PARAMETERS[primitive.kind];
  const [derivatives, distances, used]: [number[][], number[], number[]] = [[], [], []];
  const row = new Float64Array(free.length);
  for (const index of indices(points.length / 3)) {
    const point = transformPoint(pose, vectorAt(points, index));
    let distance = field.distance(...point);
    if (oriented && primitive.kind !== 'plane') {
      // Noise lies along the rays. Taken at the noisy point, the distance would draw a round object towards
      // the scanner, so it is taken from the tangent plane where the ray meets the object.
      const ray = normalize(subtract(point, pose.translation));
      const incidence = dot(ray, field.normal());
      if (Math.abs(incidence) < LEAST_INCIDENCE) continue;
      const foot = addScaled(point, ray, -distance / incidence);
      distance = field.distance(...foot) + dot(field.normal(), subtract(point, foot));
    }
    field.derivatives(free, row);
    derivatives.push(free.map((_, place) => row[place]));
    distances.push(distance);
    used.push(index);
  }
  return { derivatives, distances, used };
}

/** For each of an object's free parameters, its change under a turn about `pivot` and a shift along each axis. */
export function carriedBy(primitive: Primitive, pivot: Vector3): number[][] {
  const { origin, axis, reach, slope, kind } = primitive;
  const [first, second] = planeAxes(axis);
  const motions = [
    ...NO_ROTATION.map((turn) => ({ turn, move: cross(turn, subtract(origin, pivot)) })),
    ...NO_ROTATION.map((move) => ({ turn: ZERO, move })),
  ];
  const changes = motions.map(({ turn, move }) => {
    const tilt = cross(turn, axis);
    return [
      dot(first, move),
      dot(second, move),
      dot(axis, move),
      reach * dot(first, tilt),
      reach * dot(second, tilt),
      // A cone has no shift along its axis: its radius at the origin changes instead.
      -Math.tan(slope) * dot(axis, move),
      0,
    ];
  });
  return FREE_PARAMETERS[kind].map((parameter) => changes.map((change) => change[parameter]));
}
