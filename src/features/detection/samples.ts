import { leafOrder } from '../../cloud/kd-tree.ts';
import { gather, sampleIndices } from '../../cloud/sampling.ts';
import { ElementFitter } from '../../cloud/surface-elements.ts';
import { onePerVoxel, voxelize, voxelPopulations, voxelSizeFor } from '../../cloud/voxels.ts';
import { fitLinear } from '../../math/linear-fit.ts';
import { ignoreProgress, type Progress } from '../../math/progress.ts';
import { scramble } from '../../math/random.ts';
import { best, indices } from '../../math/selection.ts';
import { median, quantile, sum } from '../../math/statistics.ts';
import { distanceAt } from '../../math/triples.ts';
import { dot, normalize, subtract, vectorAt } from '../../math/vector.ts';
import { indicesWhere, pick, someOf, spreadOf } from '../../shapes/points.ts';
import { planeAxes } from '../../shapes/primitive.ts';
import type { NeighbourGraph } from '../neighbour-graph.ts';
import type { Patches } from '../segments.ts';
import { type SitePoints, viewpointOf } from './site-points.ts';

/**
 * Some of a site's points, one per voxel, with normals and neighbours. They are measured points and not
 * averages, so a thin pipe keeps its radius at any voxel size.
 */
export interface Samples extends Patches {
  /** The side of the voxels. */
  readonly size: number;
  readonly points: Float32Array;
  readonly graph: NeighbourGraph;
  /** The site's points that were sampled, and the sample that stands for each. */
  readonly sources: Uint32Array;
  readonly sampleOf: Uint32Array;
}

const NEIGHBOURS = 11;
/** Mixed pixels and single scan lines form sheets that the scanner sees more nearly edge-on than this cosine. */
const LEAST_INCIDENCE = 0.03;
const PROBED_POINTS = 60_000;
const SIZE_PER_NOISE = 4;
const NOISE_PROBES = 24;
/** Error-free points must still leave room for rounding and for the error of a start value. */
const LEAST_NOISE_PER_SIZE = 0.002;

function pointsOf(site: SitePoints, sources: Uint32Array): Float32Array {
  const points = new Float32Array(3 * sources.length);
  for (let index = 0; index < sources.length; index++) {
    for (let axis = 0; axis < 3; axis++) points[3 * index + axis] = site.points[3 * sources[index] + axis];
  }
  return points;
}

/** The voxel size that leaves about `wanted` of the points; 0 if they are too few to need thinning. */
export function sizeForCount(site: SitePoints, sources: Uint32Array, wanted: number): number {
  if (sources.length <= wanted) return 0;
  // A share of the points fills that share of as many voxels, if these are larger by its root.
  const share = Math.min(1, 60_000 / sources.length);
  const points = pointsOf(site, someOf(sources, share * sources.length));
  const guess = (2 * spreadOf(points)) / Math.sqrt(share * wanted);
  return guess > 0 ? voxelSizeFor(points, share * wanted, guess) * Math.sqrt(share) : 0;
}

/** About `PROBED_POINTS` of the points at their full density: those in cells of a coarse lattice drawn by lot. */
function wholeCells(site: SitePoints, sources: Uint32Array): Uint32Array {
  if (sources.length <= PROBED_POINTS) return sources;
  const all = pointsOf(site, sources);
  const cells = voxelize(all, spreadOf(all) / 30 || 1);
  const populations = voxelPopulations(cells);
  const drawn = new Uint8Array(cells.count);
  let total = 0;
  for (const cell of best(indices(cells.count), (cell) => scramble(cell + 1))) {
    if (total >= PROBED_POINTS) break;
    drawn[cell] = 1;
    total += populations[cell];
  }
  return indicesWhere(sources.length, (index) => drawn[cells.voxelOf[index]] === 1).map(
    (index) => sources[index],
  );
}

/**
 * The smallest voxel worth sampling: about the spacing of the points, unless their noise would then swamp
 * the normals. It is 0 if the points are too few or coincide.
 */
export function finestSize(site: SitePoints, sources: Uint32Array): number {
  if (sources.length <= NEIGHBOURS) return 0;
  const points = pointsOf(site, wholeCells(site, sources));
  const fitter = new ElementFitter(points);
  const elements = Array.from(sampleIndices(points.length / 3, 500), (index) =>
    fitter.fitAbout(points, index),
  );
  // A disc of n points at spacing s has a standard deviation of s * sqrt(n / 4 pi) in each direction.
  const spacings = elements.map(({ width, length, support }) =>
    Math.sqrt((4 * Math.PI * width * length) / support),
  );
  return Math.max(
    quantile(spacings, 0.25),
    SIZE_PER_NOISE * median(elements.map(({ residual }) => residual)),
  );
}

/** `size` is above 0. */
export function sampleSite(
  site: SitePoints,
  sources: Uint32Array,
  size: number,
  progress: Progress = ignoreProgress,
): Samples {
  const all = pointsOf(site, sources);
  const voxels = voxelize(all, size);
  const chosen = onePerVoxel(voxels).map((index) => sources[index]);
  const { count } = voxels;
  // In the tree's order, neighbours in space are neighbours in memory.
  const unordered = pointsOf(site, chosen);
  const voxelAt = leafOrder(unordered);
  const points = gather(unordered, voxelAt);
  const sampleOfVoxel = new Uint32Array(count);
  for (let index = 0; index < count; index++) sampleOfVoxel[voxelAt[index]] = index;

  const normals = new Float32Array(3 * count);
  const residuals = new Float32Array(count);
  const planar = new Uint8Array(count);
  const degree = Math.max(0, Math.min(NEIGHBOURS, count - 1));
  const graph = { starts: new Uint32Array(count + 1), neighbours: new Uint32Array(degree * count) };
  const fitter = new ElementFitter(points, NEIGHBOURS + 1);
  for (let index = 0; index < count; index++) {
    if (index % 4096 === 0) progress(index / count, 'Estimating normals');
    const element = fitter.fitAbout(points, index);
    const viewpoint = viewpointOf(site, chosen[voxelAt[index]]);
    const edgeOn =
      viewpoint &&
      Math.abs(dot(element.normal, normalize(subtract(viewpoint, element.centroid)))) < LEAST_INCIDENCE;
    for (let axis = 0; axis < 3; axis++) normals[3 * index + axis] = element.normal[axis];
    residuals[index] = element.residual;
    planar[index] = element.planar && !edgeOn ? 1 : 0;
    // The nearest is the sample itself.
    for (let rank = 0; rank < degree; rank++)
      graph.neighbours[degree * index + rank] = fitter.search.found[rank + 1];
    graph.starts[index + 1] = degree * (index + 1);
  }
  const sampleOf = voxels.voxelOf.map((voxel) => sampleOfVoxel[voxel]);
  return { count, size, points, normals, residuals, planar, graph, sources, sampleOf };
}

/** As finely as is useful, but with no more than about `most` samples. Null if the points are too few or coincide. */
export function sampleWithin(site: SitePoints, sources: Uint32Array, most: number): Samples | null {
  const least = finestSize(site, sources);
  return least > 0 ? sampleSite(site, sources, Math.max(least, sizeForCount(site, sources, most))) : null;
}

/** How far the farthest of a sample's neighbours lies. */
export function neighbourhoodOf({ points, graph }: Samples, sample: number): number {
  return distanceAt(points, sample, graph.neighbours[graph.starts[sample + 1] - 1]);
}

/** The area of surface that a typical one of these samples stands for. */
export function areaPerSample(samples: Samples, members: Uint32Array): number {
  return (
    (Math.PI * median(Array.from(members, (sample) => neighbourhoodOf(samples, sample))) ** 2) / NEIGHBOURS
  );
}

/** The scatter of these samples about their surface. Local paraboloids keep its curvature out of the figure. */
export function noiseOf(
  { points, normals, graph, size }: Samples,
  members: ArrayLike<number>,
  probes = NOISE_PROBES,
): number {
  const scatters = Array.from(someOf(members, probes), (sample) => {
    const normal = vectorAt(normals, sample);
    const [first, second] = planeAxes(normal);
    const around = [sample, ...graph.neighbours.subarray(graph.starts[sample], graph.starts[sample + 1])];
    const offsets = pick(points, around, vectorAt(points, sample));
    const rows = around.map((_, index) => {
      const offset = vectorAt(offsets, index);
      const [x, y] = [dot(offset, first), dot(offset, second)];
      return [1, x, y, x * x, x * y, y * y, dot(offset, normal)];
    });
    const fit = fitLinear(rows);
    const squares = rows.map(
      (row) => fit.reduce((rest, factor, column) => rest - factor * row[column], row[6]) ** 2,
    );
    return Math.sqrt(sum(squares) / Math.max(1, rows.length - fit.length));
  });
  return Math.max(quantile(scatters, 0.6) || 0, LEAST_NOISE_PER_SIZE * size);
}
