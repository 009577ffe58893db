// Fast point feature histograms (Rusu, Blodow and Beetz 2009), and their comparison.
import { DESCRIPTOR_BYTES } from '../limits';
import { angles } from './directions';
import { fitPlane, narrow } from './elements';
import { KdTree } from './kd-tree';
import { List } from './memory';
import { Scan } from './scan';
import { findNeighbours, found } from './search';
import { cross, dot, length, scale, setVectorAt, vectorAt, xOf } from './vector';

const BINS: i32 = 11;
/** The three histograms, filled up with zeros to whole vectors. */
const LENGTH: i32 = DESCRIPTOR_BYTES / 2;
const MOST_NEIGHBOURS: i32 = 90;
/** The nearer third stands in for the paper's weighting by inverse distance, and has no unit. */
const NEAR: i32 = MOST_NEIGHBOURS / 3;
/** A descriptor's entries are whole numbers, of which this many make 1. */
const UNIT: f32 = 4096;

/** The normals of the surfels within `reach` of each keypoint, towards the scanner where it is known. */
export function fitKeypoints(scan: Scan, positions: List<f32>, count: i32, reach: f32): List<f32> {
  const normals = List.reserve<f32>(3 * count);
  for (let keypoint = 0; keypoint < count; keypoint++) {
    const position = vectorAt(positions, keypoint);
    const support = findNeighbours(scan.tree, position, 40, reach);
    fitPlane(narrow, scan.positions, position, support);
    const side: f32 = scan.freeRows > 0 && dot(position, narrow.normal) > 0 ? -1 : 1;
    setVectorAt(
      normals,
      keypoint,
      support < 4 ? vectorAt(scan.normals, found[0]) : scale(narrow.normal, side),
    );
  }
  return normals;
}

/** One after another. Unless `oriented`, the angles are folded so that the signs of the normals do not matter. */
export function describeKeypoints(tree: KdTree, normals: List<f32>, reach: f32, oriented: bool): List<i16> {
  const count = tree.count;
  const positions = tree.points;
  const simple = List.zeroed<f32>(count * LENGTH);
  const nearCounts = List.reserve<i32>(count);
  const near = List.reserve<i32>(count * NEAR);
  for (let keypoint = 0; keypoint < count; keypoint++) {
    const position = vectorAt(positions, keypoint);
    const neighbours = findNeighbours(tree, position, MOST_NEIGHBOURS, reach) - 1;
    const histogram = changetype<List<f32>>(simple.addressOf(keypoint * LENGTH));
    for (let rank = 1; rank <= neighbours; rank++) {
      const offset = f32x4.sub(vectorAt(positions, found[rank]), position);
      const shape = pairAngles(offset, vectorAt(normals, keypoint), vectorAt(normals, found[rank]), oriented);
      countAngles(histogram, shape, 1 / f32(neighbours));
    }
    nearCounts[keypoint] = (neighbours + 2) / 3;
    memory.copy(near.addressOf(keypoint * NEAR), found.addressOf(1), 4 * NEAR);
  }

  const descriptors = List.reserve<i16>(count * LENGTH);
  for (let keypoint = 0; keypoint < count; keypoint++) {
    const share: f32 = 1 / f32(nearCounts[keypoint]);
    for (let bin = 0; bin < LENGTH; bin += 4) {
      let total = simple.vectorFrom(keypoint * LENGTH + bin);
      for (let rank = 0; rank < nearCounts[keypoint]; rank++)
        total = f32x4.add(
          total,
          scale(simple.vectorFrom(near[keypoint * NEAR + rank] * LENGTH + bin), share),
        );
      // Roots make the Euclidean distance that of Hellinger, in which the bin of "flat" does not drown the rest.
      const whole = i32x4.trunc_sat_f32x4_s(scale(f32x4.sqrt(total), UNIT));
      v128.store64_lane(
        descriptors.addressOf(keypoint * LENGTH + bin),
        i16x8.narrow_i32x4_s(whole, whole),
        0,
      );
    }
  }
  return descriptors;
}

/** The three angles between two normals and the line that joins them, each from -1 to 1. */
function pairAngles(offset: v128, own: v128, other: v128, oriented: bool): v128 {
  const direction = scale(offset, 1 / length(offset));
  const rise = dot(own, direction);
  const level = sqrt(max<f32>(1e-9, 1 - rise * rise));
  const facing = dot(own, other);
  const twist = dot(other, cross(direction, own)) / level;
  const lean = (dot(other, direction) - rise * facing) / level;
  if (oriented) return f32x4(rise, twist, angleOf(lean, facing) / Mathf.PI, 0);
  // Flipping either normal leaves these three as they are.
  const side = copysign<f32>(1, facing);
  const turn = angleOf(side * lean, abs(facing)) * copysign<f32>(2, rise);
  return f32x4(abs(rise) * 2 - 1, side * twist, turn / Mathf.PI, 0);
}

function angleOf(y: f32, x: f32): f32 {
  return xOf(angles(f32x4.splat(y), f32x4.splat(x)));
}

const bins = changetype<List<i32>>(memory.data(16, 16));
const upperShares = changetype<List<f32>>(memory.data(16, 16));

/** Each angle is shared between the two nearest bins of its histogram. */
function countAngles(histogram: List<f32>, values: v128, weight: f32): void {
  const one = f32x4.splat(1);
  const clamped = f32x4.pmin(one, f32x4.pmax(f32x4.neg(one), values));
  const places = scale(f32x4.add(clamped, one), f32(BINS - 1) / 2);
  const lower = f32x4.pmin(f32x4.floor(places), f32x4.splat(f32(BINS - 2)));
  bins.setVectorFrom(0, i32x4.trunc_sat_f32x4_s(lower));
  upperShares.setVectorFrom(0, scale(f32x4.sub(places, lower), weight));
  for (let angle = 0; angle < 3; angle++) {
    histogram[angle * BINS + bins[angle]] += weight - upperShares[angle];
    histogram[angle * BINS + bins[angle] + 1] += upperShares[angle];
  }
}

function squaredDistance(first: List<i16>, firstIndex: i32, second: List<i16>, secondIndex: i32): i32 {
  const own = first.addressOf(firstIndex * LENGTH);
  const other = second.addressOf(secondIndex * LENGTH);
  let sums = i32x4.add(
    i32x4.add(squaredGaps(own, other), squaredGaps(own + 16, other + 16)),
    i32x4.add(squaredGaps(own + 32, other + 32), squaredGaps(own + 48, other + 48)),
  );
  sums = i32x4.add(sums, squaredGaps(own + 64, other + 64));
  sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}

function squaredGaps(first: usize, second: usize): v128 {
  const gaps = i16x8.sub(v128.load(first), v128.load(second));
  return i32x4.dot_i16x8_s(gaps, gaps);
}

/** How much each descriptor is like a few dozen of the others. */
export function measureLikeness(descriptors: List<i16>, count: i32): List<f32> {
  const likeness = List.zeroed<f32>(count);
  const others = min(count, 48);
  for (let index = 0; index < count; index++) {
    for (let other = 0; other < others; other++) {
      const squared = squaredDistance(descriptors, index, descriptors, (other * count) / others);
      likeness[index] += 1 / (f32(squared) / (UNIT * UNIT) + 0.1);
    }
  }
  return likeness;
}

export function nearestDescriptor(from: List<i16>, index: i32, among: List<i16>, count: i32): i32 {
  let nearest = 0;
  let least = i32.MAX_VALUE;
  for (let other = 0; other < count; other++) {
    const squared = squaredDistance(from, index, among, other);
    if (squared >= least) continue;
    least = squared;
    nearest = other;
  }
  return nearest;
}
