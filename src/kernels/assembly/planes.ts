// A smooth segment may run round a bend, so each is divided into the planes that fit it.
import { List } from './memory';
import { Covariance, decompose, Element } from './plane-fit';
import { Scan } from './scan';
import { dot, scale, vectorAt, xOf, yOf, zOf } from './vector';

const NONE: i32 = -1;
const SMALLEST_PLANE: i32 = 10;
/** The cosine of 15 degrees. */
const LEAST_ALIGNMENT: f32 = 0.965926;

/** Running sums of points, in double precision since a wall is ten thousand times as wide as it is rough. */
@unmanaged
class Sums extends Covariance {
  x!: f64;
  y!: f64;
  z!: f64;
  count!: f64;

  add(point: v128): void {
    const x = f64(xOf(point));
    const y = f64(yOf(point));
    const z = f64(zOf(point));
    this.count++;
    this.x += x;
    this.y += y;
    this.z += z;
    this.xx += x * x;
    this.yy += y * y;
    this.zz += z * z;
    this.xy += x * y;
    this.yz += y * z;
    this.zx += z * x;
  }

  fit(plane: Element): void {
    const count = this.count;
    covariance.xx = (this.xx - (this.x * this.x) / count) / count;
    covariance.yy = (this.yy - (this.y * this.y) / count) / count;
    covariance.zz = (this.zz - (this.z * this.z) / count) / count;
    covariance.xy = (this.xy - (this.x * this.y) / count) / count;
    covariance.yz = (this.yz - (this.y * this.z) / count) / count;
    covariance.zx = (this.zx - (this.z * this.x) / count) / count;
    plane.centroid = f32x4(f32(this.x / count), f32(this.y / count), f32(this.z / count), 0);
    decompose(plane, covariance);
  }
}

const sums = changetype<Sums>(memory.data(offsetof<Sums>(), 8));
const covariance = changetype<Covariance>(memory.data(offsetof<Covariance>(), 8));
const plane = changetype<Element>(memory.data(offsetof<Element>(), 16));

/**
 * Fills in `planeOf`, and `planes` with nine floats for each: the centroid, the normal, the residual, the segment
 * and the number of surfels. Tells how many planes there are.
 */
export function growPlanes(
  scan: Scan,
  starts: List<i32>,
  neighbours: List<i32>,
  seeds: List<i32>,
  seedCount: i32,
  segmentOf: List<i32>,
  planeOf: List<i32>,
  planes: List<f32>,
): i32 {
  const positions = scan.positions;
  const tolerance = max(scan.noise * 2.5, scan.size / 5);
  const tried = List.zeroed<u8>(scan.count);
  const members = List.reserve<i32>(scan.count);
  for (let surfel = 0; surfel < scan.count; surfel++) planeOf[surfel] = NONE;
  let found = 0;
  for (let rank = 0; rank < seedCount; rank++) {
    const seed = seeds[rank];
    if (tried[seed] || segmentOf[seed] === NONE) continue;
    memory.fill(changetype<usize>(sums), 0, offsetof<Sums>());
    let normal = vectorAt(scan.normals, seed);
    let through = vectorAt(positions, seed);
    let nextFit = f64(SMALLEST_PLANE);
    let size = 1;
    members[0] = seed;
    planeOf[seed] = found;
    for (let member = 0; member < size; member++) {
      const current = members[member];
      tried[current] = 1;
      sums.add(vectorAt(positions, current));
      if (sums.count >= nextFit) {
        sums.fit(plane);
        if (plane.width > scan.size / 2) normal = plane.normal;
        through = plane.centroid;
        nextFit *= 1.3;
      }
      for (let edge = starts[current]; edge < starts[current + 1]; edge++) {
        const neighbour = neighbours[edge];
        if (planeOf[neighbour] !== NONE || segmentOf[neighbour] !== segmentOf[seed]) continue;
        if (abs(dot(f32x4.sub(vectorAt(positions, neighbour), through), normal)) > tolerance) continue;
        if (abs(dot(vectorAt(scan.normals, neighbour), normal)) < LEAST_ALIGNMENT) continue;
        planeOf[neighbour] = found;
        members[size++] = neighbour;
      }
    }
    sums.fit(plane);
    if (size < SMALLEST_PLANE || !(plane.width > max(scan.size * 0.4, plane.residual * 4))) {
      for (let member = 0; member < size; member++) planeOf[members[member]] = NONE;
      continue;
    }
    const first = 9 * found++;
    planes.setVectorFrom(first, plane.centroid);
    planes.setVectorFrom(
      first + 3,
      scale(plane.normal, dot(vectorAt(scan.normals, seed), plane.normal) < 0 ? -1 : 1),
    );
    planes[first + 6] = plane.residual;
    planes[first + 7] = f32(segmentOf[seed]);
    planes[first + 8] = f32(size);
  }
  return found;
}
