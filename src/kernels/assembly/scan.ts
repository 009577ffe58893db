import { KdTree } from './kd-tree';
import { create, List } from './memory';

/** A prepared scan's surfels and free space. */
@unmanaged
export class Scan {
  count!: i32;
  size!: f32;
  noise!: f32;
  positions!: List<f32>;
  normals!: List<f32>;
  residuals!: List<f32>;
  radii!: List<f32>;
  planar!: List<u8>;
  tree!: KdTree;
  /** 0 where the viewpoint is not known. */
  freeRows!: i32;
  freeRanges!: List<f32>;
}

export function describeScan(
  size: f32,
  noise: f32,
  normals: List<f32>,
  residuals: List<f32>,
  radii: List<f32>,
  planar: List<u8>,
  tree: KdTree,
  freeRows: i32,
  freeRanges: List<f32>,
): Scan {
  const scan = create<Scan>();
  scan.count = tree.count;
  scan.size = size;
  scan.noise = noise;
  scan.positions = tree.points;
  scan.normals = normals;
  scan.residuals = residuals;
  scan.radii = radii;
  scan.planar = planar;
  scan.tree = tree;
  scan.freeRows = freeRows;
  scan.freeRanges = freeRanges;
  return scan;
}
