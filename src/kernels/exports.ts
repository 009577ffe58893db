/** A place in the kernels' memory. */
export type Address = number;

/** What assembly/index.ts exports. Each function is described where it is written. */
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  reserve(bytes: number): Address;
  releaseFrom(address: Address): void;

  buildTree(positions: Address, count: number): Address;
  treeBytes(tree: Address): number;
  listLeaves(tree: Address): Address;

  readonly found: WebAssembly.Global;
  readonly squaredDistances: WebAssembly.Global;
  searchFrom(tree: Address, x: number, y: number, z: number, wanted: number, reach: number): number;
  findEachNearest(tree: Address, points: Address, count: number, reach: number): Address;
  listNeighbours(tree: Address, points: Address, wanted: number, reach: number, starts: Address): Address;

  createCellTable(expectedCells: number): Address;
  numberVoxels(table: Address, lattice: Address, points: Address, count: number, voxelOf: Address): number;

  directionCell(rows: number, x: number, y: number, z: number): number;
  mapReturns(rows: number, ranges: Address, points: Address, count: number): void;
  coarsenMap(rows: number, ranges: Address): Address;
  encloseReturns(rows: number, ranges: Address, coarser: Address): Address;
  measureDepths(rows: number, ranges: Address, points: Address, count: number, depths: Address): void;

  fitElementAt(tree: Address, points: Address, x: number, y: number, z: number, neighbours: number): Address;
  fitSurfels(
    tree: Address,
    points: Address,
    positions: Address,
    count: number,
    neighbours: number,
    size: number,
    oriented: boolean,
    normals: Address,
    residuals: Address,
    radii: Address,
    planar: Address,
  ): void;
  fitPatch(tree: Address, points: Address, point: number, terms: number): Address;

  describeScan(
    size: number,
    noise: number,
    positions: Address,
    normals: Address,
    residuals: Address,
    radii: Address,
    planar: Address,
    tree: Address,
    freeRows: number,
    freeRanges: Address,
  ): Address;
  createProbe(source: Address, target: Address, pose: Address, asked: Address, count: number): Address;
  measureHeights(probe: Address, reach: number, leastAlignment: number): Address;
  hearSurfels(probe: Address, tolerance: number, sums: Address): Address;
  countIntruders(probe: Address): number;
  sumPulls(
    probe: Address,
    limit: number,
    pivotX: number,
    pivotY: number,
    pivotZ: number,
    lever: number,
  ): Address;

  findContacts(probe: Address, tolerance: number): Address;
  sumStiffness(contacts: Address): Address;
  countResisting(contacts: Address, motion: Address): number;

  keepFacing(scan: Address, surfels: Address, count: number, most: number, along: Address): number;
  fileInColumns(scan: Address, surfels: Address, count: number, along: Address, across: Address): Address;
  findStops(probe: Address, columns: Address, limit: number, stops: Address): number;
}
