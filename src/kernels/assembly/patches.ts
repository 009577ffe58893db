// The surface elements of least squares matching: a height over a local plane, as the first few of the
// terms 1, u, v, uv, uu, vv.
import { fitElement } from './elements';
import { KdTree } from './kd-tree';
import { List } from './memory';
import { found } from './search';
import { cross, dot, perpendicular, scale, square, vectorAt, xOf, yOf, zOf } from './vector';

const POINTS_PER_TERM: i32 = 3;
/** The pull of each bending term towards none, which settles them where the points lie in two rows. */
const BENDING_PRIOR: f32 = 0.05;

/** Six terms, the height, and a gap. */
const ROW: i32 = 8;
const HEIGHT: i32 = 6;
const row = changetype<List<f32>>(memory.data(4 * ROW, 16));
const sums = changetype<List<f32>>(memory.data(4 * ROW * ROW, 16));

/**
 * The element about one of the tree's points, as twenty floats: the centroid, the normal, two axes in its plane
 * that are scaled to its radius, six coefficients, the standard deviation of its points, and the radius. Null if
 * the points there lie on no surface.
 */
export function fitPatch(tree: KdTree, point: i32, terms: i32): List<f32> | null {
  const element = fitElement(tree, vectorAt(tree.points, point), POINTS_PER_TERM * terms);
  if (!element.planar) return null;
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

  const patch = List.zeroed<f32>(20);
  patch.setVectorFrom(0, element.centroid);
  patch.setVectorFrom(3, normal);
  patch.setVectorFrom(6, across);
  patch.setVectorFrom(9, f32x4(xOf(along), yOf(along), zOf(along), 0));
  const squaredSum = solve(terms, changetype<List<f32>>(patch.addressOf(12)));
  patch[18] = sqrt(max<f32>(0, squaredSum) / max<f32>(1, element.support - f32(terms)));
  patch[19] = radius;
  return patch;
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
function solve(terms: i32, coefficients: List<f32>): f32 {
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
