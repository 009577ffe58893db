// Local planes through a scan's points (Rabbani 2.2.1).
import { KdTree } from './kd-tree';
import { List } from './memory';
import { findNeighbours, found } from './search';
import { addScaled, cross, cycled, dot, length, scale, setVectorAt, vectorAt, xOf, yOf, zOf } from './vector';

/** Noisy points, or points in rows far apart, need a wider neighbourhood to give a normal. */
const WIDE_NEIGHBOURHOOD: i32 = 40;
/** 2.5 degrees. */
const WANTED_NORMAL_ERROR: f32 = 0.043633;
const LEAST_WIDTH_PER_LENGTH: f32 = 0.2;
const MOST_RESIDUAL_PER_WIDTH: f32 = 0.45;
/** A scanner gets no return from a surface that it sees more nearly edge-on than this cosine. */
const LEAST_INCIDENCE: f32 = 0.02;

/** Callers read it as thirteen floats. */
@unmanaged
export class Element {
  centroid!: v128;
  normal!: v128;
  residual!: f32;
  width!: f32;
  length!: f32;
  support!: f32;
  planar!: f32;
}

export const narrow = changetype<Element>(memory.data(64, 16));
const wide = changetype<Element>(memory.data(64, 16));

/** After a fit, the first `support` points of the search's results are the element's. */
export function fitElement(tree: KdTree, points: List<f32>, centre: v128, neighbours: i32): Element {
  fitPlane(narrow, points, centre, findNeighbours(tree, centre, neighbours, f32.POSITIVE_INFINITY));
  const normalError = narrow.residual / (narrow.width * sqrt(narrow.support));
  if (narrow.planar && normalError < WANTED_NORMAL_ERROR) return narrow;
  fitPlane(wide, points, centre, findNeighbours(tree, centre, WIDE_NEIGHBOURHOOD, f32.POSITIVE_INFINITY));
  // Noise stays the same over the wider neighbourhood, while an edge or a bend grows with it.
  return narrow.planar && wide.residual > 1.8 * narrow.residual ? narrow : wide;
}

export function fitElementAt(
  tree: KdTree,
  points: List<f32>,
  x: f32,
  y: f32,
  z: f32,
  neighbours: i32,
): Element {
  return fitElement(tree, points, f32x4(x, y, z, 0), neighbours);
}

/** Fills in the last four arrays. `oriented` says that the scanner stood at the origin. */
export function fitSurfels(
  tree: KdTree,
  points: List<f32>,
  positions: List<f32>,
  count: i32,
  neighbours: i32,
  size: f32,
  oriented: bool,
  normals: List<f32>,
  residuals: List<f32>,
  radii: List<f32>,
  planar: List<u8>,
): void {
  for (let surfel = 0; surfel < count; surfel++) {
    const element = fitElement(tree, points, vectorAt(positions, surfel), neighbours);
    const incidence = -dot(element.normal, element.centroid) / length(element.centroid);
    setVectorAt(normals, surfel, scale(element.normal, oriented && incidence < 0 ? -1 : 1));
    residuals[surfel] = element.residual;
    radii[surfel] = element.planar ? min(size * 2, max(size, element.length)) : size;
    planar[surfel] = u8(element.planar > 0 && !(oriented && abs(incidence) < LEAST_INCIDENCE));
  }
}

/** To the first `support` points found. The sums are taken from `centre`, so that single precision is enough. */
export function fitPlane(element: Element, points: List<f32>, centre: v128, support: i32): void {
  let total = f32x4.splat(0);
  for (let rank = 0; rank < support; rank++) total = f32x4.add(total, offsetOf(points, found[rank], centre));
  const share: f32 = 1 / f32(support);
  element.centroid = addScaled(centre, total, share);
  const mean = scale(total, share);
  let squares = f32x4.splat(0);
  let products = squares;
  for (let rank = 0; rank < support; rank++) {
    const offset = f32x4.sub(offsetOf(points, found[rank], centre), mean);
    squares = f32x4.add(squares, f32x4.mul(offset, offset));
    products = f32x4.add(products, f32x4.mul(offset, cycled(offset)));
  }
  const trace = xOf(squares) + yOf(squares) + zOf(squares);
  decompose(element, scale(squares, 1 / trace), scale(products, 1 / trace), trace * share);
  element.support = f32(support);
  element.planar = f32(
    element.width > LEAST_WIDTH_PER_LENGTH * element.length &&
      element.residual < MOST_RESIDUAL_PER_WIDTH * element.width,
  );
}

function offsetOf(points: List<f32>, index: i32, centre: v128): v128 {
  return f32x4.replace_lane(f32x4.sub(vectorAt(points, index), centre), 3, 0);
}

/** From a covariance (xx, yy, zz and xy, yz, zx) that was divided by its trace, `variance`. */
function decompose(element: Element, squares: v128, products: v128, variance: f32): void {
  element.normal = f32x4(0, 0, 1, 0);
  element.residual = element.width = element.length = 0;
  if (!(variance > 0)) return;
  const xx = f64(xOf(squares));
  const yy = f64(yOf(squares));
  const zz = f64(zOf(squares));
  const xy = f64(xOf(products));
  const yz = f64(yOf(products));
  const zx = f64(zOf(products));
  const trace = xx + yy + zz;
  const minors = xx * yy + yy * zz + zz * xx - xy * xy - yz * yz - zx * zx;
  const determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * zx) + zx * (xy * yz - yy * zx);
  // No root of the characteristic cubic is negative, so Newton's steps from 0 rise to the smallest.
  let least: f64 = 0;
  for (let iteration = 0; iteration < 20; iteration++) {
    const slope = (3 * least - 2 * trace) * least + minors;
    const step = (determinant - ((least - trace) * least + minors) * least) / slope;
    if (!(slope > 1e-12 && step > 1e-6 * least)) break;
    least += step;
  }
  const middle = (trace - least) / 2;
  const spread = sqrt(max(0, middle * middle - minors + least * (trace - least)));
  element.residual = sqrt(variance * f32(least));
  element.width = sqrt(variance * f32(max(0, middle - spread)));
  element.length = sqrt(variance * f32(middle + spread));

  const first = f32x4(f32(xx - least), f32(xy), f32(zx), 0);
  const second = f32x4(f32(xy), f32(yy - least), f32(yz), 0);
  const third = f32x4(f32(zx), f32(yz), f32(zz - least), 0);
  let normal = longest(cross(first, second), cross(first, third), cross(second, third));
  if (length(normal) < 1e-6) {
    // The points lie on a line, and any direction across it serves.
    const line = longest(first, second, third);
    normal = longest(cross(line, f32x4(1, 0, 0, 0)), cross(line, f32x4(0, 1, 0, 0)), f32x4.splat(0));
  }
  if (length(normal) > 0) element.normal = scale(normal, 1 / length(normal));
}

function longest(first: v128, second: v128, third: v128): v128 {
  const longer = dot(first, first) > dot(second, second) ? first : second;
  return dot(longer, longer) > dot(third, third) ? longer : third;
}
