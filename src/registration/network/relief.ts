// Tells which scans of open ground saw the same hills and hollows.
import type { PreparedScan } from '../../features/prepare-scan.ts';
import { Moments } from '../../math/moments.ts';
import { Random } from '../../math/random.ts';
import { best } from '../../math/selection.ts';
import { visitInPlan } from './plan-points.ts';

/** A piece of ground, in metres from the middle of its scan. */
interface Patch {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly slopeX: number;
  readonly slopeY: number;
  readonly slope: number;
}

/** A sloping patch, and the ground round it as x, y, z, slopeX and slopeY from there, mostly the nearest first. */
interface Anchor extends Patch {
  readonly probes: Float32Array;
}

export interface Relief {
  /** The side of a cell, and how far the heights of one spot may differ between two scans. */
  readonly cell: number;
  readonly tolerance: number;
  /** Height, slopeX and slopeY at the middle of each cell; NaN where no ground was seen. */
  readonly grid: Float32Array;
  readonly patches: readonly Patch[];
  readonly anchors: readonly Anchor[];
}

const ACROSS = 64;
/** The grid reaches this many times the scan's radius each way, unless that makes a cell too few surfels wide. */
const REACH = 1.3;
const LEAST_SURFELS_PER_CELL = 2;
const ANCHORS = 6;
const PROBES = 100;
/** A patch's surfels must spread this many cells across: to give a height, and to give a trusty slope. */
const WIDTH = { least: 0.3, firm: 0.6 };
/** Level ground fits anywhere at any turn, so an anchor must slope. Past `ample`, more slope is no better. */
const SLOPE = { least: 0.08, ample: 0.3, anchorTolerance: 0.05, probeTolerance: 0.17 };
/** The turns, in radians, tried about the one that makes two slopes parallel. */
const TURNS = [-0.1, 0, 0.1];
/** A probe that fits exactly scores 1. */
const SCORE = { miss: -1.5, hopeless: -3 };

export function reliefOf(scan: PreparedScan): Relief {
  const { radius, surfels } = scan;
  const cell = Math.max(LEAST_SURFELS_PER_CELL * surfels.size, (2 * REACH * radius) / ACROSS);
  const grid = new Float32Array(3 * ACROSS * ACROSS).fill(Number.NaN);
  const patches: Patch[] = [];
  for (const [at, moments] of gatherGround(scan, cell)) {
    const { centroid, normal, width } = moments.plane();
    const [x, y] = [at % ACROSS, Math.floor(at / ACROSS)].map((place) => cell * (place - ACROSS / 2));
    const [aside, ahead] = [x - centroid[0], y - centroid[1]];
    if (moments.count < 5 || width < WIDTH.least * cell || Math.hypot(aside, ahead) > cell) continue;
    const [slopeX, slopeY] = [-normal[0] / normal[2], -normal[1] / normal[2]];
    const z = centroid[2] + slopeX * aside + slopeY * ahead;
    grid.set([z, slopeX, slopeY], 3 * at);
    if (width > WIDTH.firm * cell)
      patches.push({ x, y, z, slopeX, slopeY, slope: Math.hypot(slopeX, slopeY) });
  }
  const random = new Random(patches.length);
  const sloping = patches.filter(({ x, y, slope }) => slope > SLOPE.least && Math.hypot(x, y) < radius / 2);
  const anchors = best(sloping, ({ slope }) => Math.min(slope / SLOPE.ample, 1) + random.next() / 2, ANCHORS);
  return {
    cell,
    tolerance: surfels.size,
    grid,
    patches,
    anchors: anchors.map((anchor) => ({ ...anchor, probes: probesAbout(anchor, patches, cell, random) })),
  };
}

/** By cell, the surfels that face up in it and in its eight neighbours. */
function gatherGround(scan: PreparedScan, cell: number): Map<number, Moments> {
  const cells = new Map<number, Moments>();
  visitInPlan(scan, (x, y, z, upwards) => {
    const [column, row] = [Math.round(x / cell) + ACROSS / 2, Math.round(y / cell) + ACROSS / 2];
    const isInside = Math.min(column, row) >= 1 && Math.max(column, row) < ACROSS - 1;
    if (!isInside || (scan.viewpoint ? upwards : Math.abs(upwards)) < 0.3) return;
    for (let down = row - 1; down <= row + 1; down++)
      for (let at = down * ACROSS + column - 1; at <= down * ACROSS + column + 1; at++) {
        if (!cells.has(at)) cells.set(at, new Moments());
        cells.get(at)?.add(x, y, z);
      }
  });
  return cells;
}

function probesAbout(anchor: Patch, patches: readonly Patch[], cell: number, random: Random): Float32Array {
  const gapTo = ({ x, y }: Patch): number => Math.hypot(x - anchor.x, y - anchor.y);
  const apart = patches.filter((patch) => gapTo(patch) > 2 * cell);
  const spread = best(apart, () => random.next(), 6 * PROBES);
  const probes = best(spread, (patch) => -gapTo(patch) * random.between(0.3, 1.3), PROBES);
  return Float32Array.from(
    probes.flatMap(({ x, y, z, slopeX, slopeY }) => [
      x - anchor.x,
      y - anchor.y,
      z - anchor.z,
      slopeX,
      slopeY,
    ]),
  );
}

/**
 * How well one level scan's ground fits anywhere on another's, from 0 to 1. Each anchor is set on every patch of
 * its own steepness, and turned so that both fall the same way.
 */
export function fitOfReliefs(ground: Relief, { anchors, tolerance }: Relief): number {
  const allowed = Math.max(ground.tolerance, tolerance);
  let most = 0;
  for (const anchor of anchors)
    for (const patch of ground.patches) {
      if (Math.abs(patch.slope - anchor.slope) > SLOPE.anchorTolerance) continue;
      const turn = Math.atan2(patch.slopeY, patch.slopeX) - Math.atan2(anchor.slopeY, anchor.slopeX);
      for (const more of TURNS)
        most = Math.max(most, scoreAt(ground, patch, turn + more, anchor.probes, allowed));
    }
  return most / PROBES;
}

function scoreAt(
  { cell, grid }: Relief,
  patch: Patch,
  turn: number,
  probes: Float32Array,
  allowed: number,
): number {
  const cosine = Math.cos(turn);
  const sine = Math.sin(turn);
  let score = 0;
  for (let probe = 0; probe < probes.length && score > SCORE.hopeless; probe += 5) {
    const x = (patch.x + cosine * probes[probe] - sine * probes[probe + 1]) / cell + ACROSS / 2;
    const y = (patch.y + sine * probes[probe] + cosine * probes[probe + 1]) / cell + ACROSS / 2;
    const column = Math.floor(x + 0.5);
    const row = Math.floor(y + 0.5);
    if (column < 0 || row < 0 || column >= ACROSS || row >= ACROSS) continue;
    const at = 3 * (row * ACROSS + column);
    if (Number.isNaN(grid[at])) continue;
    const height = grid[at] + cell * (grid[at + 1] * (x - column) + grid[at + 2] * (y - row));
    const above = (height - patch.z - probes[probe + 2]) / allowed;
    const steeperX =
      (grid[at + 1] - cosine * probes[probe + 3] + sine * probes[probe + 4]) / SLOPE.probeTolerance;
    const steeperY =
      (grid[at + 2] - sine * probes[probe + 3] - cosine * probes[probe + 4]) / SLOPE.probeTolerance;
    score += Math.max(SCORE.miss, 1 - above * above - steeperX * steeperX - steeperY * steeperY);
  }
  return score;
}
