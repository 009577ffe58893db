// The points' distances from a whole model, or from one shape or part, ready to be drawn.
import { sampleIndices } from '../../cloud/sampling.ts';
import { invert, transformPoint } from '../../math/pose.ts';
import { sharedArray } from '../../math/shared-array.ts';
import { vectorAt } from '../../math/vector.ts';
import { type Distance, distanceTo } from '../../shapes/bounded-distance.ts';
import { ballOf, ballsMeet } from '../../shapes/bounding-ball.ts';
import type { MeasuredPoint } from '../../shapes/cross-section.ts';
import type { Part } from '../../shapes/csg/part.ts';
import { ballOfPart, distanceToPart, transformPart } from '../../shapes/csg/part-geometry.ts';
import { DistanceField } from '../../shapes/distance-field.ts';
import { indicesWhere } from '../../shapes/points.ts';
import { primitiveOf } from '../../shapes/primitive.ts';
import type { Shape } from '../../shapes/shape.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import { measurePartDeviations } from '../parts/part-deviations.ts';
import { type Tally, tallyOf } from './deviation-tally.ts';
import { type DeviationInput, measureDeviations, ON_SHAPE } from './deviations.ts';

export type PosedPoints = Pick<DeviationInput, 'positions' | 'pose'>;

export type Surface = Shape | Part;

const isPart = (surface: Surface): surface is Part => 'pose' in surface;

export interface ViewInput {
  readonly clouds: readonly PosedPoints[];
  /** In project coordinates. */
  readonly shapes: readonly Surface[];
  readonly tolerance: number;
}

export interface DeviationView {
  /** For each cloud: each point's signed distance or NaN, and 1 for the points that the view singles out. */
  readonly clouds: readonly { readonly values: Float32Array; readonly mask: Uint8Array }[];
  readonly points: number;
  readonly tally: Tally;
}

export interface ShapeView extends DeviationView {
  /** Some of the shape's points, in project coordinates. */
  readonly sample: readonly MeasuredPoint[];
}

/** In tolerances. What lies further from a shape is something else, and no fault of the shape. */
export const DEVIATION_REACH = 4;
const SAMPLE_SIZE = 12_000;

/** Singles out what no shape explains. */
export function viewSite({ clouds, shapes, tolerance }: ViewInput): DeviationView {
  const reach = DEVIATION_REACH * tolerance;
  const parts = shapes.filter(isPart);
  const simple = shapes.filter((surface): surface is Shape => !isPart(surface));
  const values = clouds.map((cloud) => {
    const { distances } = measureDeviations({ ...cloud, shapes: simple, reach });
    if (parts.length === 0) return distances;
    measurePartDeviations({ ...cloud, parts, reach }).distances.forEach((distance, index) => {
      if (!Number.isNaN(distance) && !(Math.abs(distances[index]) <= Math.abs(distance)))
        distances[index] = distance;
    });
    return distances;
  });
  return viewOf(values, tolerance, (value) => !(Math.abs(value) <= tolerance));
}

/**
 * Singles out the points of `shapes[chosen]`: those over its surface, within its scatter or else nearer to it
 * than to any other shape. Dents and bulges that the fit took for outliers are among them.
 */
export function viewShape(input: ViewInput & { readonly chosen: number; readonly rms: number }): ShapeView {
  const { clouds, shapes, tolerance, chosen, rms } = input;
  const scatter = ON_SHAPE * rms;
  const reach = Math.max(DEVIATION_REACH * tolerance, scatter);
  const shape = shapes[chosen];
  const balls = shapes.map((surface) => (isPart(surface) ? ballOfPart(surface) : ballOf(surface)));
  const neighbours = shapes.filter(
    (_, other) => other !== chosen && ballsMeet(balls[other], balls[chosen], 2 * reach),
  );
  const values = clouds.map((cloud) => ownDistances(cloud, shape, neighbours, { scatter, reach }));
  const view = viewOf(values, tolerance, (value) => !Number.isNaN(value));
  const share = SAMPLE_SIZE / Math.max(1, view.tally.measured);
  const sample = clouds.flatMap(({ positions, pose }, cloud) => {
    const { mask } = view.clouds[cloud];
    const own = indicesWhere(mask.length, (index) => mask[index] === 1);
    return Array.from(sampleIndices(own.length, Math.ceil(share * own.length)), (place) => ({
      point: transformPoint(pose, vectorAt(positions, own[place])),
      distance: values[cloud][own[place]],
    }));
  });
  return { ...view, sample };
}

function ownDistances(
  cloud: PosedPoints,
  surface: Surface,
  neighbours: readonly Surface[],
  { scatter, reach }: { scatter: number; reach: number },
): Float32Array {
  const cloudFromProject = invert(cloud.pose);
  const values = isPart(surface)
    ? measurePartDeviations({ ...cloud, parts: [surface], reach }).distances
    : distancesOver(cloud.positions, transformShape(cloudFromProject, surface), reach);
  const fromNeighbours = neighbours.map(
    (other): Distance =>
      isPart(other)
        ? distanceToPart(transformPart(cloudFromProject, other), reach)
        : distanceTo(transformShape(cloudFromProject, other)),
  );
  for (let index = 0; index < values.length; index++) {
    const size = Math.abs(values[index]);
    if (!(size > scatter)) continue;
    const [x, y, z] = vectorAt(cloud.positions, index);
    if (fromNeighbours.some((from) => Math.abs(from(x, y, z)) < size)) values[index] = Number.NaN;
  }
  return values;
}

/** NaN for points out of reach, or beyond the shape's ends. */
function distancesOver(positions: Float32Array, shape: Shape, reach: number): Float32Array {
  const field = new DistanceField(primitiveOf(shape));
  const bounded = distanceTo(shape);
  const values = sharedArray(Float32Array, positions.length / 3).fill(Number.NaN);
  for (let index = 0; index < values.length; index++) {
    const distance = field.distanceAt(positions, index);
    if (Math.abs(distance) <= reach && bounded(...vectorAt(positions, index)) === distance)
      values[index] = distance;
  }
  return values;
}

function viewOf(
  lists: readonly Float32Array[],
  tolerance: number,
  singles: (value: number) => boolean,
): DeviationView {
  const clouds = lists.map((values) => {
    const mask = sharedArray(Uint8Array, values.length);
    for (let index = 0; index < values.length; index++) mask[index] = Number(singles(values[index]));
    return { values, mask };
  });
  const points = lists.reduce((count, values) => count + values.length, 0);
  return { clouds, points, tally: tallyOf(lists, tolerance) };
}
