import {
  addScaled,
  angleBetween,
  cross,
  DEGREE,
  distance,
  normalize,
  reject,
  scale,
  subtract,
  type Vector3,
} from '../../math/vector.ts';
import { solidOf } from '../../shapes/csg/build.ts';
import type { Part as Fitting } from '../../shapes/csg/part.ts';
import { leavesOf } from '../../shapes/csg/solid.ts';
import type { Cone, Cylinder, Sphere, Torus } from '../../shapes/shape.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import { bend, cone, cylinder, sphere, type Volume } from '../world/solid.ts';

/** A piece of equipment, described as the shape that modelling should find. */
export type Part = Cylinder | Cone | Torus | Sphere;

/** A long-radius elbow bends at one and a half diameters. */
const BEND_PER_RADIUS = 3;

export function tube(start: Vector3, end: Vector3, radius: number): Cylinder {
  return { kind: 'cylinder', start, end, radius };
}

/** A reducer, roof or hopper, from its narrow end to its wide one. */
export function taper(start: Vector3, end: Vector3, startRadius: number, endRadius: number): Cone {
  const axis = normalize(subtract(end, start));
  const slope = (endRadius - startRadius) / distance(start, end);
  const apex = addScaled(start, axis, -startRadius / slope);
  return {
    kind: 'cone',
    apex,
    axis,
    halfAngle: Math.atan(slope) / DEGREE,
    start,
    end,
    startRadius,
    endRadius,
  };
}

/** Straight pipes along a route, with an elbow at each corner. */
export function pipeRun(route: readonly Vector3[], radius: number): Part[] {
  const majorRadius = BEND_PER_RADIUS * radius;
  const parts: Part[] = [];
  let [from] = route;
  for (let index = 1; index < route.length - 1; index++) {
    const corner = route[index];
    const [before, after] = [subtract(corner, route[index - 1]), subtract(route[index + 1], corner)].map(
      normalize,
    );
    const turn = angleBetween(before, after);
    const setback = majorRadius * Math.tan(turn / 2);
    const to = addScaled(corner, before, -setback);
    const inward = normalize(reject(after, before));
    parts.push(tube(from, to, radius), {
      kind: 'torus',
      center: addScaled(to, inward, majorRadius),
      axis: cross(before, inward),
      majorRadius,
      minorRadius: radius,
      arcStart: scale(inward, -1),
      arc: turn / DEGREE,
    });
    from = addScaled(corner, after, setback);
  }
  return [...parts, tube(from, route[route.length - 1], radius)];
}

/** The surfaces of a fitting that is a union of cylinders and torus sections. */
export function surfacesOfFitting(fitting: Fitting): Part[] {
  return leavesOf(solidOf(fitting))
    .flatMap((leaf): Part[] => {
      if (leaf.type === 'cylinder')
        return [tube(leaf.start, addScaled(leaf.start, leaf.axis, leaf.length), leaf.radius)];
      if (leaf.type !== 'torus') return [];
      const { center, axis, majorRadius, minorRadius, arcStart, arc } = leaf;
      return [{ kind: 'torus', center, axis, majorRadius, minorRadius, arcStart, arc }];
    })
    .map((shape) => transformShape(fitting.pose, shape));
}

export function volumeOf(part: Part): Volume {
  switch (part.kind) {
    case 'sphere':
      return sphere(part.center, part.radius);
    case 'cylinder':
      return cylinder(part.start, part.end, part.radius);
    case 'cone':
      return cone(part.end, part.start, part.endRadius, part.startRadius);
    case 'torus':
      return bend(part);
  }
}
