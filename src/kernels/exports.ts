/** A place in the kernels' memory. */
export type Address = number;

/** What assembly/index.ts exports. Each function is described where it is written. */
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  reserve(bytes: number): Address;
  releaseFrom(address: Address): void;

  sortRising(keys: Address, count: number): Address;
  drawByWeight(weights: Address, count: number): Address;
  weighDirections(normals: Address, planar: Address, count: number): Address;

  buildTree(positions: Address, count: number): Address;
  listLeaves(tree: Address): Address;

  readonly found: WebAssembly.Global;
  readonly squaredDistances: WebAssembly.Global;
  searchFrom(tree: Address, x: number, y: number, z: number, wanted: number, reach: number): number;
  findEachNearest(tree: Address, points: Address, count: number, reach: number): Address;
  listNeighbours(tree: Address, wanted: number, reach: number, starts: Address): Address;

  createCellTable(expectedCells: number): Address;
  numberVoxels(table: Address, lattice: Address, points: Address, count: number, voxelOf: Address): number;
  thinPoints(
    table: Address,
    lattice: Address,
    points: Address,
    count: number,
    chosen: Address,
    populations: Address,
  ): number;
  shiftWithin(
    points: Address,
    count: number,
    x: number,
    y: number,
    z: number,
    least: number,
    most: number,
  ): number;

  directionCell(rows: number, x: number, y: number, z: number): number;
  mapReturns(rows: number, ranges: Address, points: Address, count: number): void;
  coarsenMap(rows: number, ranges: Address): Address;
  encloseReturns(rows: number, ranges: Address, coarser: Address): Address;
  measureDepths(rows: number, ranges: Address, points: Address, count: number, depths: Address): void;

  fitElementAt(tree: Address, x: number, y: number, z: number, neighbours: number): Address;
  fitSurfels(
    tree: Address,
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

  findPatch(tree: Address, x: number, y: number, z: number, reach: number, terms: number): Address;
  distanceFromPatch(patch: Address, x: number, y: number, z: number): number;
  createTemplate(
    own: Address,
    other: Address,
    ownDetail: Address,
    otherDetail: Address,
    count: number,
    points: Address,
    surfels: Address,
    planeNormals: Address,
    terms: number,
  ): Address;
  trackTemplate(template: Address, motion: Address, stride: number): void;
  observeTemplate(
    template: Address,
    motion: Address,
    pose: Address,
    turnBack: Address,
    stride: number,
    observations: Address,
  ): number;

  growSegments(
    count: number,
    normals: Address,
    residuals: Address,
    planar: Address,
    starts: Address,
    neighbours: Address,
    seeds: Address,
    seedCount: number,
    leastAlignment: number,
    residualLimit: number,
  ): Address;
  growPlanes(
    scan: Address,
    starts: Address,
    neighbours: Address,
    seeds: Address,
    seedCount: number,
    segmentOf: Address,
    planeOf: Address,
    planes: Address,
  ): number;
  findOpenSides(
    surfels: Address,
    starts: Address,
    neighbours: Address,
    planeOf: Address,
    skipped: Address,
    planeNormals: Address,
  ): Address;
  reachEdges(borders: Address, tree: Address, size: number, noise: number): void;
  keepTrueEdges(borders: Address, rows: number, ranges: Address, size: number): number;
  listBorders(borders: Address): Address;

  describeScan(
    size: number,
    noise: number,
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

  fitKeypoints(scan: Address, positions: Address, count: number, reach: number): Address;
  describeKeypoints(tree: Address, normals: Address, reach: number, oriented: boolean): Address;
  measureLikeness(descriptors: Address, count: number): Address;
  nearestDescriptor(from: Address, index: number, among: Address, count: number): number;

  compareSpans(source: Address, target: Address, count: number, tolerance: number): Address;
  measurePromise(graph: Address, match: number): number;
  gatherClique(graph: Address, seed: number, size: number, clique: Address): number;

  sumSurfels(scan: Address, surfels: Address, count: number, basis: Address): Address;
  measureLeverages(scan: Address, surfels: Address, count: number, basis: Address, motions: Address): Address;

  clusterTranslations(
    matches: Address,
    count: number,
    tolerance: number,
    limit: number,
    centres: Address,
  ): number;

  findContacts(probe: Address, tolerance: number): Address;
  sumStiffness(contacts: Address): Address;
  countResisting(contacts: Address, motion: Address): number;

  keepFacing(scan: Address, surfels: Address, count: number, most: number, along: Address): number;
  fileInColumns(scan: Address, surfels: Address, count: number, along: Address, across: Address): Address;
  findStops(probe: Address, columns: Address, limit: number, stops: Address): number;
}
