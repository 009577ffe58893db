import { NeighbourSearch } from '../../cloud/neighbour-search.ts';
import { type Region, regionHolds } from '../../cloud/region.ts';
import { gather, sampleIndices } from '../../cloud/sampling.ts';
import { objectsOf, type ScanObject } from '../../features/detection/scan-objects.ts';
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { targetAt } from '../../features/targets/target.ts';
import { IDENTITY, invert, type Pose } from '../../math/pose.ts';
import { best, distinct } from '../../math/selection.ts';
import { median } from '../../math/statistics.ts';
import { add, addScaled, distance, dot, normalize, vectorAt, ZERO } from '../../math/vector.ts';
import { distanceTo } from '../../shapes/bounded-distance.ts';
import { DistanceField } from '../../shapes/distance-field.ts';
import { indicesWhere, someOf } from '../../shapes/points.ts';
import { type Primitive, primitiveOf } from '../../shapes/primitive.ts';
import type { Shape } from '../../shapes/shape.ts';
import { transformShape } from '../../shapes/transform-shape.ts';
import { alikePairs, matchesAt } from '../matchers/objects/agreement.ts';
import { extentOf, figureOf, isRound } from '../matchers/objects/figures.ts';
import { pullOf, type Sighting } from './sighting.ts';

/** A scan whose pose is about known. */
export interface ObjectStation {
  readonly scan: PreparedScan;
  /** Its local coordinates into the frame of the adjustment. */
  readonly pose: Pose;
  /** In its stored coordinates. Objects in them take no part. */
  readonly excluded: readonly Region[];
}

/** An object that two or more scans saw. */
export interface CommonObject {
  /** In the frame of the adjustment. */
  readonly primitive: Primitive;
  readonly sightings: readonly Sighting[];
}

export interface Gathering {
  /** How far the poses may put two sightings of one object apart. */
  readonly play: number;
  readonly withPlanes: boolean;
  /** Whether two stations, by their places, may have seen the same things. */
  areNeighbours(first: number, second: number): boolean;
}

interface Track {
  /** As its best sighting has it, in the frame of the adjustment. */
  readonly object: ScanObject;
  readonly sightings: Sighting[];
  /** Positive if that scanner saw it from outside, negative if from inside, and 0 if it is not known. */
  readonly side: number;
}

const MOST_COLLECTED = 3000;
const LEAST_COLLECTED = 16;
/** Points on an object scatter no more than this many times as widely as those of the scan that found it. */
const MOST_SCATTER = 2.5;
const BAND_PER_RMS = 4;

/**
 * The objects that several scans saw, from any side. A round object need be recognised in only one of them: a
 * far scanner's few points on it would make no shape, but still say where it lies.
 */
export function findCommonObjects(stations: readonly ObjectStation[], gathering: Gathering): CommonObject[] {
  const tracks: Track[] = [];
  for (const [place, station] of stations.entries()) {
    const { scan, pose } = station;
    const own = objectsOf(scan).filter(
      (object) =>
        (gathering.withPlanes || isRound(object.shape)) && isUsable(station, object.shape, object.sample),
    );
    const placed = own.map((object) => ({ ...object, shape: transformShape(pose, object.shape) }));
    const known = tracks.filter(({ sightings }) => isInReach(sightings, place, gathering));
    const [sources, targets] = [placed, known.map(({ object }) => object)].map((objects) =>
      objects.map((object) =>
        figureOf(
          object,
          stations.every((other) => other.scan.viewpoint),
        ),
      ),
    );
    const matches = matchesAt(alikePairs(sources, targets), IDENTITY, {
      centre: ZERO,
      shift: gathering.play,
      turn: 0,
    });
    for (const [index, object] of own.entries()) {
      const sighting = { station: place, points: object.sample, oriented: scan.viewpoint !== null };
      const side = sighting.oriented ? sideOf(object) : 0;
      const match = matches.find(({ source }) => source === sources[index]);
      const track = match && known[targets.indexOf(match.target)];
      // The inside and the outside of a tank are a wall apart.
      if (track && track.side * side >= 0) track.sightings.push(sighting);
      else tracks.push({ object: placed[index], sightings: [sighting], side });
    }
  }
  const claimed = stations.map(() => new Set<number>());
  for (const track of best(tracks, ({ object }) => object.points).filter(({ object }) =>
    isRound(object.shape),
  )) {
    const finders = [...track.sightings];
    for (const [place, station] of stations.entries()) {
      if (finders.some((finder) => finder.station === place) || !isInReach(finders, place, gathering))
        continue;
      const sighting = collect(track, station, place, gathering.play, claimed[place]);
      if (sighting) track.sightings.push(sighting);
    }
  }
  return withoutDoubles(
    tracks.filter(({ sightings }) => sightings.length > 1),
    stations,
    gathering.play,
  ).map(({ object, sightings }) => ({ primitive: primitiveOf(object.shape), sightings }));
}

function isInReach(sightings: readonly Sighting[], place: number, { areNeighbours }: Gathering): boolean {
  return sightings.some(({ station }) => areNeighbours(station, place));
}

/** Targets have their say elsewhere, and must not have it twice. */
function isUsable({ scan, excluded }: ObjectStation, shape: Shape, points: Float32Array): boolean {
  if (shape.kind === 'sphere' && targetAt(scan.targets, add(shape.center, scan.origin))) return false;
  return !sampleIndices(points.length / 3, 50).some((index) =>
    excluded.some((region) => regionHolds(region, add(vectorAt(points, index), scan.origin))),
  );
}

function sideOf({ shape, sample }: ScanObject): number {
  if (!isRound(shape)) return 0;
  const field = new DistanceField(primitiveOf(shape));
  const facings = sampleIndices(sample.length / 3, 15);
  return Math.sign(
    median(
      Array.from(facings, (index) => {
        field.distanceAt(sample, index);
        return -dot(field.normal(), vectorAt(sample, index));
      }),
    ),
  );
}

/** A scan's points on an object that only others found; null if they are too few, or of some other thing. */
function collect(
  { object, side }: Track,
  station: ObjectStation,
  place: number,
  play: number,
  claimed: Set<number>,
): Sighting | null {
  const { scan, pose } = station;
  const shape = transformShape(invert(pose), object.shape);
  const primitive = primitiveOf(shape);
  const band = Math.min(play + BAND_PER_RMS * Math.max(object.rms, scan.noise), primitive.radius / 2);
  if (!isNearScan(scan, shape, band)) return null;
  const field = new DistanceField(primitive);
  // Floors and lids meet a drum at its ends.
  const bounded = distanceTo(trimmed(shape, band));
  const points = scan.detail;
  const oriented = scan.viewpoint !== null;
  const members = indicesWhere(points.length / 3, (index) => {
    const height = field.distanceAt(points, index);
    if (Math.abs(height) > band || claimed.has(index)) return false;
    const point = vectorAt(points, index);
    if (oriented && side * dot(field.normal(), normalize(point)) > 0) return false;
    return Math.abs(bounded(...point) - height) < 1e-6;
  });
  if (members.length < LEAST_COLLECTED) return null;
  const sighting = { station: place, points: gather(points, someOf(members, MOST_COLLECTED)), oriented };
  const { rms, rows } = pullOf(sighting, IDENTITY, primitive);
  const fits = rows.length > 0 && rms < Math.hypot(play, MOST_SCATTER * Math.max(object.rms, scan.noise));
  if (!fits || !isUsable(station, shape, sighting.points)) return null;
  for (const member of members) claimed.add(member);
  return sighting;
}

function isNearScan({ surfels }: PreparedScan, shape: Shape, band: number): boolean {
  const { origin, radius } = primitiveOf(shape);
  return (
    new NeighbourSearch(surfels.positions).nearest(
      ...origin,
      extentOf(shape) + radius + band + surfels.size,
    ) >= 0
  );
}

function trimmed(shape: Shape, margin: number): Shape {
  if (shape.kind !== 'cylinder') return shape;
  const { axis } = primitiveOf(shape);
  const cut = Math.min(margin, distance(shape.start, shape.end) / 4);
  return { ...shape, start: addScaled(shape.start, axis, cut), end: addScaled(shape.end, axis, -cut) };
}

/** Two scans may fit one object too differently to be matched. Each then collects the other's points. */
function withoutDoubles(tracks: readonly Track[], stations: readonly ObjectStation[], play: number): Track[] {
  const covers = ({ object, sightings }: Track, other: Track): boolean => {
    const [{ station, points }] = other.sightings;
    if (!isRound(object.shape) || !sightings.some((sighting) => sighting.station === station)) return false;
    const distanceFrom = distanceTo(transformShape(invert(stations[station].pose), object.shape));
    const probes = sampleIndices(points.length / 3, 9);
    const gaps = Array.from(probes, (index) => Math.abs(distanceFrom(...vectorAt(points, index))));
    return median(gaps) < Math.max(play + BAND_PER_RMS * object.rms, primitiveOf(object.shape).radius / 2);
  };
  return distinct(
    best(tracks, ({ object }) => object.points),
    covers,
  );
}
