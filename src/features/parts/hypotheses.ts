// Start values for any kind of part. Two of its directions are laid along two of the points', and it is then
// stretched to span them, or sized and placed by one round surface.
import { NormalEquations } from '../../math/normal-equations.ts';
import { IDENTITY, poseThrough } from '../../math/pose.ts';

import {
  angleBetweenRotations,
  frameFromDirections,
  type Matrix3,
  rotate,
  rotationBetweenFrames,
  transpose,
} from '../../math/rotation.ts';
import { distinct, indices, pairsOf } from '../../math/selection.ts';
import { median, quantile } from '../../math/statistics.ts';
import {
  angleBetween,
  DEGREE,
  dot,
  length,
  perpendicular,
  reject,
  scale,
  subtract,
  type Vector3,
  vectorAt,
} from '../../math/vector.ts';
import { type Bounds, ballAround, boundsOf } from '../../shapes/csg/bounds.ts';
import { solidOf, typicalPart } from '../../shapes/csg/build.ts';
import { alongArc, surfacesOf } from '../../shapes/csg/leaf.ts';
import type { Dimensions, Part, PartKind } from '../../shapes/csg/part.ts';
import { PlacedPart } from '../../shapes/csg/placed-part.ts';
import { type Leaf, leavesOf } from '../../shapes/csg/solid.ts';
import type { Primitive } from '../../shapes/primitive.ts';
import type { Clues, Patch } from './clues.ts';
import type { RoughFitter } from './rough-fit.ts';

const ALIKE = 12 * DEGREE;
const MOST_DIRECTIONS = 4;
const MOST_ROTATIONS = 72;
const MOST_ANCHORS = 2;
/** The share of the probes that may lie beyond each side of their box. */
const STRAYS = 0.015;
/** How firmly a part keeps its typical proportions while it is stretched. */
const PROPORTION = 0.01;

const areParallel = (a: Vector3, b: Vector3): boolean => Math.abs(dot(a, b)) > Math.cos(ALIKE);

function directionsOf(part: Part): Vector3[] {
  const leaves = leavesOf(solidOf(part));
  const axes = leaves
    .flatMap(surfacesOf)
    .filter(({ kind }) => kind !== 'sphere')
    .map(({ axis }) => axis);
  const middles = leaves.flatMap((leaf) =>
    leaf.type === 'torus' ? [alongArc(leaf, leaf.arc / 2).outward] : [],
  );
  const centre = ballAround(boundsOf(solidOf(part))).center;
  const own = distinct([...axes, ...middles], areParallel, 2 * MOST_DIRECTIONS);
  return own.length > 1 || leaves.every((leaf) => isOnLine(leaf, own[0], centre))
    ? own
    : distinct([...own, ...IDENTITY.rotation], areParallel);
}

function isOnLine(leaf: Leaf, axis: Vector3 | undefined, through: Vector3): boolean {
  return (
    axis !== undefined && length(reject(subtract(ballAround(boundsOf(leaf)).center, through), axis)) < 1e-9
  );
}

/** Those that follow from the largest patches come first. */
function rotationsOf(part: Part, { directions }: Clues): Matrix3[] {
  const signed = directionsOf(part).flatMap((direction) => [direction, scale(direction, -1)]);
  const seen = distinct(directions, areParallel, MOST_DIRECTIONS);
  const frameAlong = (axis: Vector3): Matrix3 => frameFromDirections(axis, perpendicular(axis));
  if (signed.length === 2)
    return seen.flatMap((axis) =>
      signed.map((own) => rotationBetweenFrames(frameAlong(own), frameAlong(axis))),
    );
  const ownPairs = pairsOf(signed).flatMap(([a, b]) =>
    areParallel(a, b)
      ? []
      : [
          [a, b],
          [b, a],
        ],
  );
  const rotations = pairsOf(seen).flatMap(([first, second]) =>
    ownPairs
      .filter(([a, b]) => Math.abs(angleBetween(a, b) - angleBetween(first, second)) < 2 * ALIKE)
      .map(([a, b]) => rotationBetweenFrames(frameFromDirections(a, b), frameFromDirections(first, second))),
  );
  return distinct(rotations, (a, b) => angleBetweenRotations(a, b) < ALIKE, MOST_ROTATIONS);
}

function resized(part: Part, factorOf: (index: number) => number): Part {
  const dimensions: Dimensions = Object.fromEntries(
    part.kind.dimensions.map(({ name, unit }, index) => [
      name,
      part.dimensions[name] * (unit === 'angle' ? 1 : factorOf(index)),
    ]),
  );
  return { ...part, dimensions };
}

function sidesOf(part: Part): Vector3 {
  const { low, high } = boundsOf(solidOf(part));
  return subtract(high, low);
}

/** With the sides of its box near these. */
function stretched(typical: Part, sides: Vector3): Part {
  const ratio = median(sidesOf(typical).map((side, axis) => sides[axis] / side));
  let part = resized(typical, () => ratio);
  const all = indices(typical.kind.dimensions.length);
  for (let round = 0; round < 2; round++) {
    const now = sidesOf(part);
    const grown = all.map((index) => sidesOf(resized(part, (other) => (other === index ? 1.01 : 1))));
    const equations = new NormalEquations(all.length);
    for (const axis of [0, 1, 2])
      equations.add(
        grown.map((after) => 100 * Math.log(after[axis] / now[axis])),
        Math.log(now[axis] / sides[axis]),
      );
    const step = equations.solveFirm(all.map(() => PROPORTION));
    part = resized(part, (index) => Math.exp(step[index]));
  }
  return part;
}

/** The probes' box, along the axes of a part with this rotation. */
function boxOf({ all, noise }: Clues, rotation: Matrix3): Bounds {
  const trusted = all.slice(0, 400).filter(({ trust }) => trust > 0.2);
  const along = transpose(rotation).map((axis) =>
    (trusted.length > 20 ? trusted : all).map(({ point }) => dot(point, axis)),
  );
  const corner = (share: number, margin: number): Vector3 =>
    vectorAt(
      along.map((values) => quantile(values, share) + margin),
      0,
    );
  return { low: corner(STRAYS, -noise), high: corner(1 - STRAYS, noise) };
}

function centredIn(part: Part, rotation: Matrix3, box: Bounds): Part {
  const own = ballAround(boundsOf(solidOf(part))).center;
  return { ...part, pose: poseThrough(rotation, own, rotate(rotation, ballAround(box).center)) };
}

/** With each of its surfaces that is like the patch's laid on that. */
function anchored(
  fitter: RoughFitter,
  typical: Part,
  rotation: Matrix3,
  box: Bounds,
  { primitive, points }: Patch,
): PlacedPart[] {
  const isLike = ({ kind, axis }: Primitive): boolean =>
    kind === primitive.kind && (kind === 'sphere' || areParallel(rotate(rotation, axis), primitive.axis));
  const surfaces = leavesOf(solidOf(typical)).flatMap(surfacesOf);
  const faces = distinct(
    indices(surfaces.length).filter((face) => isLike(surfaces[face])),
    (a, b) => surfaces[a].radius === surfaces[b].radius,
  );
  return faces.map((face) => {
    let placed = new PlacedPart(
      centredIn(
        resized(typical, () => primitive.radius / surfaces[face].radius),
        rotation,
        box,
      ),
    );
    const { origin, axis } = placed.boundary.faces[face].field.primitive;
    const gap = subtract(placed.toLocal(primitive.origin), origin);
    const shift = primitive.kind === 'cylinder' ? reject(gap, axis) : gap;
    placed = placed.moved([...shift, ...new Array(placed.parameters - 3).fill(0)]);
    for (let round = 0; round < (primitive.kind === 'cylinder' ? 0 : 2); round++) {
      const matches = points.map((point) => ({ point: placed.toLocal(point), face, beyond: -1, fit: 1 }));
      placed = fitter.step(placed, fitter.equationsOf(placed, matches));
    }
    return placed;
  });
}

export function hypothesesOf(fitter: RoughFitter, kind: PartKind, clues: Clues): PlacedPart[] {
  const usual = typicalPart(kind);
  const others = kind.dimensions.flatMap(({ name, alternatives = [] }) =>
    alternatives.map((value) => ({ ...usual, dimensions: { ...usual.dimensions, [name]: value } })),
  );
  const anchors = clues.patches.filter(({ primitive }) => primitive.kind !== 'plane').slice(0, MOST_ANCHORS);
  return [usual, ...others].flatMap((typical) =>
    rotationsOf(typical, clues).flatMap((rotation) => {
      const box = boxOf(clues, rotation);
      const spanning = fitter.feasible(
        centredIn(stretched(typical, subtract(box.high, box.low)), rotation, box),
      );
      return [
        ...(spanning ? [spanning] : []),
        ...anchors.flatMap((patch) => anchored(fitter, typical, rotation, box, patch)),
      ];
    }),
  );
}
