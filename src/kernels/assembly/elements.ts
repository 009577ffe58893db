// Local planes through a scan's points (Rabbani 2.2.1).
import { KdTree } from './kd-tree';
import { List } from './memory';
import { Covariance, decompose, Element } from './plane-fit';
import { findNeighbours, found } from './search';
import { addScaled, cycled, dot, length, scale, setVectorAt, vectorAt, xOf, yOf, zOf } from './vector';

/** Noisy points, or points in rows far apart, need a wider neighbourhood to give a normal. */
const WIDE_NEIGHBOURHOOD: i32 = 40;
/** 2.5 degrees. */
const WANTED_NORMAL_ERROR: f32 = 0.043633;
const LEAST_WIDTH_PER_LENGTH: f32 = 0.2;
const MOST_RESIDUAL_PER_WIDTH: f32 = 0.45;
/** A scanner gets no return from a surface that it sees more nearly edge-on than this cosine. */
const LEAST_INCIDENCE: f32 = 0.02;

export const narrow = changetype<Element>(memory.data(64, 16));
const covariance = changetype<Covariance>(memory.data(48, 8));
const wide = changetype<Element>(memory.data(64, 16));

/** After a fit, the first `support` points of the search's results are the element's. */
export function fitElement(tree: KdTree, centre: v128, neighbours: i32): Element {
  fitPlane(narrow, tree.points, centre, findNeighbours(tree, centre, neighbours, f32.POSITIVE_INFINITY));
  const normalError = narrow.residual / (narrow.width * sqrt(narrow.support));
  if (narrow.planar && normalError < WANTED_NORMAL_ERROR) return narrow;
  fitPlane(
    wide,
    tree.points,
    centre,
    findNeighbours(tree, centre, WIDE_NEIGHBOURHOOD, f32.POSITIVE_INFINITY),
  );
  // Noise stays the same over the wider neighbourhood, while an edge or a bend grows with it.
  return narrow.planar && wide.residual > 1.8 * narrow.residual ? narrow : wide;
}

export function fitElementAt(tree: KdTree, x: f32, y: f32, z: f32, neighbours: i32): Element {
  return fitElement(tree, f32x4(x, y, z, 0), neighbours);
}

/** Fills in the last four arrays. `oriented` says that the scanner stood at the origin. */
export function fitSurfels(
  tree: KdTree,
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
    const element = fitElement(tree, vectorAt(positions, surfel), neighbours);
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
  covariance.xx = xOf(squares) * share;
  covariance.yy = yOf(squares) * share;
  covariance.zz = zOf(squares) * share;
  covariance.xy = xOf(products) * share;
  covariance.yz = yOf(products) * share;
  covariance.zx = zOf(products) * share;
  decompose(element, covariance);
  element.support = f32(support);
  element.planar = f32(
    element.width > LEAST_WIDTH_PER_LENGTH * element.length &&
      element.residual < MOST_RESIDUAL_PER_WIDTH * element.width,
  );
}

function offsetOf(points: List<f32>, index: i32, centre: v128): v128 {
  return f32x4.replace_lane(f32x4.sub(vectorAt(points, index), centre), 3, 0);
}
