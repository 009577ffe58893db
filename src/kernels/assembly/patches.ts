// The surface elements of least squares matching: a height over a local plane, as the first few of the
// terms 1, u, v, uv, uu, vv.
import { fitElement } from './elements';
import { KdTree } from './kd-tree';
import { List } from './memory';
import { findNearest, found } from './search';
import { cross, dot, perpendicular, scale, square, sumOfLanes, vectorAt, xOf, yOf, zOf } from './vector';

const POINTS_PER_TERM: i32 = 3;
/** The pull of each bending term towards none, which settles them where the points lie in two rows. */
const BENDING_PRIOR: f32 = 0.05;

/** Six terms, the height, and a gap. */
const ROW: i32 = 8;
const HEIGHT: i32 = 6;
const row = changetype<List<f32>>(memory.data(4 * ROW, 16));
const sums = changetype<List<f32>>(memory.data(4 * ROW * ROW, 16));

/** Callers read the first ten floats. */
@unmanaged
export class Patch {
  centroid!: v128;
  normal!: v128;
  /** The standard deviation of its points about it. */
  residual!: f32;
  radius!: f32;
  /** Two axes in its plane, scaled to its radius. */
  across!: v128;
  along!: v128;
  /** Of the terms 1, u, v, uv, and of uu and vv. Those that it lacks are 0. */
  low!: v128;
  high!: v128;

  /** Along the normal, of a point given from the centroid; NaN beyond its own points, where it says nothing. */
  distance(offset: v128): f32 {
    const u = dot(offset, this.across);
    const v = dot(offset, this.along);
    if (u * u + v * v > 1) return f32.NaN;
    const heights = f32x4.add(
      f32x4.mul(this.low, f32x4(1, u, v, u * v)),
      f32x4.mul(this.high, f32x4(u * u, v * v, 0, 0)),
    );
    return dot(offset, this.normal) - sumOfLanes(heights);
  }
}

const lone = changetype<Patch>(memory.data(offsetof<Patch>(), 16));
const coefficients = changetype<List<f32>>(memory.data(32, 16));

/** The element about the nearest point within `reach`, if there is one. The next call overwrites it. */
export function findPatch(tree: KdTree, x: f32, y: f32, z: f32, reach: f32, terms: i32): Patch | null {
  const point = findNearest(tree, f32x4(x, y, z, 0), reach);
  return point >= 0 && fitPatch(lone, tree, point, terms) ? lone : null;
}

export function distanceFromPatch(patch: Patch, x: f64, y: f64, z: f64): f32 {
  return patch.distance(
    f32x4(f32(x - xOf(patch.centroid)), f32(y - yOf(patch.centroid)), f32(z - zOf(patch.centroid)), 0),
  );
}

/** About one of the tree's points. False if the points there lie on no surface. */
export function fitPatch(patch: Patch, tree: KdTree, point: i32, terms: i32): bool {
  const element = fitElement(tree, vectorAt(tree.points, point), POINTS_PER_TERM * terms);
  if (!element.planar) return false;
  const normal = element.normal;
  const radius = sqrt(square(element.length) + square(element.width));
  const across = scale(perpendicular(normal), 1 / radius);
  const along = cross(normal, across);

  memory.fill(sums.addressOf(0), 0, 4 * ROW * ROW);
  for (let rank = 0; rank < i32(element.support); rank++) {
    const offset = f32x4.sub(vectorAt(tree.points, found[rank]), element.centroid);
    const u = dot(offset, across);
    const v = dot(offset, along);
    addObservation(f32x4(1, u, v, u * v), f32x4(u * u, v * v, dot(offset, normal), 0));
  }

  const squaredSum = solve(terms);
  patch.centroid = element.centroid;
  patch.normal = normal;
  patch.residual = sqrt(max<f32>(0, squaredSum) / max<f32>(1, element.support - f32(terms)));
  patch.radius = radius;
  patch.across = across;
  patch.along = along;
  patch.low = coefficients.vectorFrom(0);
  patch.high = coefficients.vectorFrom(4);
  return true;
}

function addObservation(low: v128, high: v128): void {
  row.setVectorFrom(0, low);
  row.setVectorFrom(4, high);
  for (let term = 0; term <= HEIGHT; term++) addToRow(term, row[term], low, high);
}

function addToRow(term: i32, factor: f32, low: v128, high: v128): void {
  sums.setVectorFrom(ROW * term, f32x4.add(sums.vectorFrom(ROW * term), scale(low, factor)));
  sums.setVectorFrom(ROW * term + 4, f32x4.add(sums.vectorFrom(ROW * term + 4), scale(high, factor)));
}

/** Gaussian elimination, which leaves the sum of the squared residuals in the heights' own row. Gives that. */
function solve(terms: i32): f32 {
  memory.fill(coefficients.addressOf(0), 0, 32);
  for (let pivot = 0; pivot < terms; pivot++) {
    if (pivot >= 3) sums[ROW * pivot + pivot] += BENDING_PRIOR;
    const low = sums.vectorFrom(ROW * pivot);
    const high = sums.vectorFrom(ROW * pivot + 4);
    for (let term = pivot + 1; term <= HEIGHT; term++)
      addToRow(term, -sums[ROW * term + pivot] / sums[ROW * pivot + pivot], low, high);
  }
  for (let term = terms - 1; term >= 0; term--) {
    let rest = sums[ROW * term + HEIGHT];
    for (let later = term + 1; later < terms; later++) rest -= sums[ROW * term + later] * coefficients[later];
    coefficients[term] = rest / sums[ROW * term + term];
  }
  return sums[ROW * HEIGHT + HEIGHT];
}
