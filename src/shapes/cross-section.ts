// A cut through a model and the points about it.
import type { Vector2 } from '../math/polygon.ts';
import { best } from '../math/selection.ts';
import {
  addScaled,
  cross,
  dot,
  length,
  normalize,
  reject,
  scale,
  subtract,
  type Vector3,
  vectorAt,
} from '../math/vector.ts';
import type { Distance } from './bounded-distance.ts';
import { alongArc } from './bounding-ball.ts';
import type { ShapeMesh } from './mesh.ts';
import { planeAxes } from './primitive.ts';
import type { Shape } from './shape.ts';

/** A point with its signed distance from a model. */
export interface MeasuredPoint {
  readonly point: Vector3;
  readonly distance: number;
}

/** A square window in a plane. */
export interface Cut {
  readonly center: Vector3;
  readonly right: Vector3;
  readonly up: Vector3;
  readonly halfWidth: number;
}

/** In the coordinates of the cut. */
export interface CrossSection {
  readonly outline: readonly (readonly [Vector2, Vector2])[];
  /** Each point lies `distance` from its foot on the outline, along `outward`. */
  readonly points: readonly {
    readonly foot: Vector2;
    readonly outward: Vector2;
    readonly distance: number;
  }[];
  /** Of the layer that the points come from. */
  readonly thickness: number;
}

/** The layer holds this share of the points, within these numbers. */
const LAYER_SHARE = 0.1;
const LEAST_POINTS = 150;
const MOST_POINTS = 700;
/** Where the surface runs more nearly along the cut than this sine, a point has no foot in it. */
const LEAST_SLOPE = 0.1;

/** Across the shape, `share` of the way from one end to the other, and upright where it can be. */
export function cutOf(shape: Shape, share: number, upward: Vector3): Cut {
  const across = (center: Vector3, normal: Vector3, halfWidth: number): Cut => {
    const upright = reject(upward, normal);
    const up = length(upright) > 0.1 ? normalize(upright) : planeAxes(normal)[0];
    return { center, right: cross(up, normal), up, halfWidth };
  };
  switch (shape.kind) {
    case 'plane': {
      const { point, normal, outline } = shape;
      const [side] = best(
        outline.map((corner, index) => subtract(corner, outline.at(index - 1) ?? corner)),
        length,
        1,
      );
      const right = outline.length > 1 ? normalize(side) : planeAxes(normal)[0];
      const onward = cross(right, normal);
      const [[left, far], [first, last]] = [right, onward].map((axis) => {
        const along = [0, ...outline.map((corner) => dot(subtract(corner, point), axis))];
        return [Math.min(...along), Math.max(...along)];
      });
      const center = addScaled(
        addScaled(point, right, (left + far) / 2),
        onward,
        first + share * (last - first),
      );
      return { center, right, up: normal, halfWidth: (far - left) / 2 };
    }
    case 'circle':
      return across(shape.center, shape.normal, shape.radius);
    case 'sphere':
      return across(addScaled(shape.center, upward, (2 * share - 1) * shape.radius), upward, shape.radius);
    case 'cylinder':
    case 'cone': {
      const span = subtract(shape.end, shape.start);
      return across(
        addScaled(shape.start, span, share),
        normalize(span),
        shape.kind === 'cone' ? shape.endRadius : shape.radius,
      );
    }
    case 'torus': {
      const outward = alongArc(shape, share);
      return across(
        addScaled(shape.center, outward, shape.majorRadius),
        cross(shape.axis, outward),
        shape.minorRadius,
      );
    }
  }
}

/** Points keep their true distance from the model, so a taper or a bend does not blur the layer. */
export function crossSection(
  { center, right, up, halfWidth }: Cut,
  model: { readonly mesh: ShapeMesh; readonly distance: Distance },
  sample: readonly MeasuredPoint[],
): CrossSection {
  const normal = cross(right, up);
  const inCut = (point: Vector3): Vector3 => {
    const offset = subtract(point, center);
    return [dot(offset, right), dot(offset, up), dot(offset, normal)];
  };
  // A ring is cut twice, and only the near side belongs in the window.
  const isNear = ([x, y]: Vector2 | Vector3): boolean => Math.hypot(x, y) <= 1.5 * halfWidth;
  const near = sample
    .map(({ point, distance }) => ({ at: inCut(point), distance }))
    .filter(({ at }) => isNear(at));
  const wanted = Math.min(MOST_POINTS, Math.max(LEAST_POINTS, Math.round(LAYER_SHARE * sample.length)));
  const layer = best(near, ({ at }) => -Math.abs(at[2]), wanted);
  const from = (x: number, y: number): number =>
    model.distance(...addScaled(addScaled(center, right, x), up, y));
  const step = halfWidth / 1000;
  const points = layer.flatMap(({ at: [x, y], distance }) => {
    const slope: Vector3 = [from(x + step, y) - from(x - step, y), from(x, y + step) - from(x, y - step), 0];
    const steepness = length(slope) / (2 * step);
    // A steeper slope than a distance can have is the jump of its sign beyond the model's border.
    if (!(steepness > LEAST_SLOPE && steepness < 1.01)) return [];
    const outward = normalize(slope);
    const [footX, footY] = subtract([x, y, 0], scale(outward, from(x, y) / steepness));
    return [{ foot: [footX, footY] as const, outward: [outward[0], outward[1]] as const, distance }];
  });
  return {
    outline: sliceMesh(model.mesh, inCut).filter(([start]) => isNear(start)),
    points,
    thickness: 2 * Math.abs(layer.at(-1)?.at[2] ?? 0),
  };
}

function sliceMesh(
  { origin, positions, indices }: ShapeMesh,
  inCut: (point: Vector3) => Vector3,
): [Vector2, Vector2][] {
  const vertices = Array.from({ length: positions.length / 3 }, (_, vertex) =>
    inCut(addScaled(origin, vectorAt(positions, vertex), 1)),
  );
  const segments: [Vector2, Vector2][] = [];
  for (let first = 0; first < indices.length; first += 3) {
    const ends = [0, 1, 2].flatMap((corner): Vector2[] => {
      const [a, b] = [vertices[indices[first + corner]], vertices[indices[first + ((corner + 1) % 3)]]];
      if (a[2] > 0 === b[2] > 0) return [];
      const [x, y] = addScaled(a, subtract(b, a), a[2] / (a[2] - b[2]));
      return [[x, y]];
    });
    if (ends.length === 2) segments.push([ends[0], ends[1]]);
  }
  return segments;
}
