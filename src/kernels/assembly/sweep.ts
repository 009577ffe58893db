// The target's surfels are filed in columns along a direction, so a source surfel meets all its partners at once.
import { CellTable, cellOf } from './cell-table';
import { create, List } from './memory';
import { Probe } from './probe';
import { Scan } from './scan';
import { dot, scale, Transform, vectorAt } from './vector';

/** Surfaces more nearly parallel to the sweep than this sine fit anywhere along it. */
const LEAST_FACING: f32 = 0.3;
/** The cosine of 25 degrees. */
const PARALLEL: f32 = 0.906308;
const MOST_PARTNERS: i32 = 64;
/** Each a surfel wide, half of them on either side of the start. */
const BINS: i32 = 32768;

/** All zero between sweeps. */
const votes = changetype<List<f32>>(memory.data(4 * BINS));
const moments = changetype<List<f32>>(memory.data(4 * BINS));
const distances = changetype<List<f32>>(memory.data(4 * MOST_PARTNERS + 4));

@unmanaged
export class Columns {
  /** Gives the column of a point, with 0 as its third coordinate. */
  across!: Transform;
  table!: CellTable;
  /** Where each column's surfels begin. */
  starts!: List<i32>;
  normals!: List<v128>;
  /** How far the sweep takes a point to a surfel's plane: the last lane, less the product with the others. */
  planes!: List<v128>;
}

/** Keeps at the front of `surfels` the first `most` that face along a direction, and tells how many there are. */
export function keepFacing(scan: Scan, surfels: List<i32>, count: i32, most: i32, along: List<f32>): i32 {
  let kept = 0;
  for (let index = 0; index < count && kept < most; index++) {
    const surfel = surfels[index];
    const facing = abs(dot(vectorAt(scan.normals, surfel), vectorAt(along, 0)));
    surfels[kept] = surfel;
    kept += i32(facing > LEAST_FACING) & scan.planar[surfel];
  }
  return kept;
}

export function fileInColumns(
  scan: Scan,
  surfels: List<i32>,
  count: i32,
  along: List<f32>,
  across: Transform,
): Columns {
  const columns = create<Columns>();
  const columnOf = List.reserve<i32>(count);
  columns.across = across;
  columns.table = CellTable.create(count / 4);
  for (let index = 0; index < count; index++)
    columnOf[index] = columns.table.add(cellOf(across.turn(vectorAt(scan.positions, surfels[index]))));
  const starts = List.zeroed<i32>(columns.table.count + 1);
  for (let index = 0; index < count; index++) starts[columnOf[index]] += 1;
  for (let column = 0; column < columns.table.count; column++) starts[column + 1] += starts[column];
  columns.starts = starts;
  columns.normals = List.reserve<v128>(count);
  columns.planes = List.reserve<v128>(count);
  for (let index = count - 1; index >= 0; index--) {
    const slot = starts[columnOf[index]] - 1;
    const normal = vectorAt(scan.normals, surfels[index]);
    const perHeight = scale(normal, 1 / dot(normal, vectorAt(along, 0)));
    starts[columnOf[index]] = slot;
    columns.normals[slot] = normal;
    columns.planes[slot] = f32x4.replace_lane(
      perHeight,
      3,
      dot(perHeight, vectorAt(scan.positions, surfels[index])),
    );
  }
  return columns;
}

/** Fills `stops` with the votes and the distance of the best `limit` places, best first, and tells how many. */
export function findStops(probe: Probe, columns: Columns, limit: i32, stops: List<f32>): i32 {
  let lowest = BINS;
  let highest = 0;
  for (let index = 0; index < probe.count; index++) {
    probe.carry(probe.asked[index]);
    const partners = findPartners(probe, columns);
    // Each surfel has one vote, which it shares among its partners. Those mostly lie on one surface.
    const share: f32 = 1 / f32(partners);
    for (let partner = 0; partner < partners; partner++) {
      const place = nearest(distances[partner] / probe.size);
      if (!(abs(place) < f32(BINS / 2 - 1))) continue;
      const bin = i32(place) + BINS / 2;
      votes[bin] += share;
      moments[bin] += share * distances[partner];
      lowest = min(lowest, bin);
      highest = max(highest, bin);
    }
  }
  let count = 0;
  for (let bin = lowest; bin <= highest; bin++) {
    if (votes[bin - 1] >= votes[bin] || votes[bin + 1] > votes[bin]) continue;
    const beside = votes[bin - 1] > votes[bin + 1] ? bin - 1 : bin + 1;
    const total = votes[bin] + votes[beside];
    addStop(stops, count, limit, total, (moments[bin] + moments[beside]) / total);
    count = min(count + 1, limit);
  }
  for (let bin = lowest; bin <= highest; bin++) {
    votes[bin] = 0;
    moments[bin] = 0;
  }
  return count;
}

/** Leaves in `distances` how far the carried surfel is from each parallel one in its column. */
function findPartners(probe: Probe, columns: Columns): i32 {
  const column = columns.table.find(cellOf(columns.across.turn(probe.position)));
  if (column < 0) return 0;
  const end = columns.starts[column + 1];
  let partners = 0;
  for (let slot = columns.starts[column]; slot < end && partners < MOST_PARTNERS; slot++) {
    const plane = columns.planes[slot];
    distances[partners] = f32x4.extract_lane(plane, 3) - dot(plane, probe.position);
    partners += i32(probe.align(columns.normals[slot]) >= PARALLEL);
  }
  return partners;
}

function addStop(stops: List<f32>, count: i32, limit: i32, total: f32, distance: f32): void {
  let rank = count;
  for (; rank > 0 && stops[2 * rank - 2] < total; rank--) {
    if (rank < limit) store<u64>(stops.addressOf(2 * rank), load<u64>(stops.addressOf(2 * rank - 2)));
  }
  if (rank === limit) return;
  stops[2 * rank] = total;
  stops[2 * rank + 1] = distance;
}
