import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import { scramble } from '../../math/random.ts';
import { best, indices } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { distance, dot, scale, subtract, type Vector3, vectorAt } from '../../math/vector.ts';
import { momentsOf } from '../../shapes/estimates.ts';
import { pick, someOf, vectorsOf } from '../../shapes/points.ts';
import { neighbourhoodOf, noiseOf, type Samples, sampleSite, sizeForCount } from '../detection/samples.ts';
import { type SitePoints, viewpointOf } from '../detection/site-points.ts';

/** A point with its normal, against which rough parts are tried. */
export interface Probe {
  readonly point: Vector3;
  readonly normal: Vector3;
  /** From 0 to 1: how far the normal can be believed. It is low across an edge. */
  readonly trust: number;
  /** Whether the normal is known to point out of the object, because it faces the scanner. */
  readonly outward: boolean;
}

export interface Probes {
  /** Evenly spread over the surfaces, in an order by lot, so that any first few are so too. */
  readonly all: readonly Probe[];
  readonly noise: number;
}

/** Where the points about a sample stray from their plane by this share of their spread, trust is halved. */
const DOUBTFUL_ROUGHNESS = 0.25;
/** The cosine below which a scanner saw a surface too obliquely to tell its side. */
const LEAST_INCIDENCE = 0.25;
const NOISE_PROBES = 80;
const SOURCES_PER_SAMPLE = 5;
const LEAST_POINTS = 30;
/** A point is a stray if it finds this many neighbours only `LONELY` times as far off as most do. */
const COMPANY = 7;
const LONELY = 2.2;

/**
 * At most about `most` samples, spread evenly; null if the points are too few or coincide. Stray points are
 * left out first, since each would get a voxel of its own.
 */
export function sampleSurfaces(site: SitePoints, members: Uint32Array, most: number): Samples | null {
  const sources = someOf(members, SOURCES_PER_SAMPLE * most);
  if (sources.length < LEAST_POINTS) return null;
  const points = new Float32Array(pick(site.points, sources));
  const search = new NeighbourSearch(points);
  const gaps = indices(sources.length).map((index) =>
    Math.sqrt(search.squaredDistances[search.searchAbout(points, index, COMPANY) - 1]),
  );
  const usual = median(gaps);
  if (!(usual > 0)) return null;
  const kept = sources.filter((_, index) => gaps[index] <= LONELY * usual);
  return sampleSite(site, kept, Math.max(usual / 2, sizeForCount(site, kept, most)));
}

export function probesOf(site: SitePoints, samples: Samples): Probes {
  const { count, points, normals, graph, sources, sampleOf } = samples;
  const viewpoints: (Vector3 | null)[] = [];
  sources.forEach((source, index) => {
    const sample = sampleOf[index];
    if (distance(vectorAt(site.points, source), vectorAt(points, sample)) === 0)
      viewpoints[sample] = viewpointOf(site, source);
  });
  const all = best(indices(count), (sample) => scramble(sample + 1)).map((sample): Probe => {
    const [point, normal] = [vectorAt(points, sample), vectorAt(normals, sample)];
    const around = vectorsOf(
      points,
      graph.neighbours.subarray(graph.starts[sample], graph.starts[sample + 1]),
    );
    const { residual, width } = momentsOf([point, ...around].map((near) => subtract(near, point))).plane();
    const trust = 1 / (1 + (residual / (DOUBTFUL_ROUGHNESS * width)) ** 4) || 0;
    const viewpoint = viewpoints[sample];
    const incidence = viewpoint ? dot(normal, subtract(viewpoint, point)) / distance(viewpoint, point) : 0;
    return {
      point,
      normal: scale(normal, incidence < 0 ? -1 : 1),
      trust,
      outward: Math.abs(incidence) > LEAST_INCIDENCE,
    };
  });
  // Edges and clutter inflate the noise, so it is measured where the surface is smoothest for its density.
  const smooth = best(
    indices(count),
    (sample) => -samples.residuals[sample] / neighbourhoodOf(samples, sample),
    Math.ceil(count / 3),
  );
  return { all, noise: noiseOf(samples, smooth, NOISE_PROBES) };
}
