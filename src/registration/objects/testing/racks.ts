import { findObjects } from '../../../features/detection/scan-objects.ts';
import { type PreparedScan, prepareScan } from '../../../features/prepare-scan.ts';
import type { Pose } from '../../../math/pose.ts';
import { Random } from '../../../math/random.ts';
import { indices } from '../../../math/selection.ts';
import { ground } from '../../../simulation/props/building.ts';
import { type Part, pipeRun, tube, volumeOf } from '../../../simulation/props/piping.ts';
import { simulateSurvey } from '../../../simulation/survey.ts';
import { CONCRETE, STEEL } from '../../../simulation/world/material.ts';
import { solids } from '../../../simulation/world/solid.ts';

export interface RackScan {
  readonly scan: PreparedScan;
  /** The truth. */
  readonly pose: Pose;
}

/** Pipes and vessels of several sizes, all near the plane x = 0, so that stations on either side share no surface. */
export function mixedRack(seed = 1): Part[] {
  const random = new Random(seed);
  const about = (value: number): number => value + random.between(-0.12, 0.12);
  const [lane, x] = [about(-1.9), about(0)];
  return [
    ...pipeRun(
      [
        [x, lane, 0],
        [x, lane, 2.3],
        [x, 1.9, 2.3],
      ],
      0.11,
    ),
    tube([about(0), about(1.5), 0], [about(0), about(1.5), 1.8], 0.2),
    tube([about(0), -1.4, about(1.7)], [about(0), 0.9, about(1.7)], 0.085),
    tube([about(0), about(0.6), 0], [about(0), about(0.6), 1.3], 0.14),
    { kind: 'sphere', center: [about(0), about(-1), about(0.8)], radius: 0.35 },
    { kind: 'sphere', center: [about(0), about(-0.1), about(0.5)], radius: 0.22 },
  ];
}

/** Equal posts at equal distances under two long pipes, further than either station sees. */
export function repeatingRack(): Part[] {
  return [
    ...indices(21).map((bay) => tube([0, 0.9 * bay - 9, 0], [0, 0.9 * bay - 9, 1.5], 0.11)),
    tube([0, -12, 1.8], [0, 12, 1.8], 0.14),
    tube([0.1, -12, 2.3], [0.1, 12, 2.3], 0.085),
  ];
}

/** Scans with their objects, from stations that face the rack at these places. */
export function scanRack(
  parts: readonly Part[],
  {
    places = [
      [-4, 0],
      [4, 0.3],
    ],
    withGround = false,
    seed = 1,
  }: { places?: number[][]; withGround?: boolean; seed?: number } = {},
): RackScan[] {
  const site = {
    name: 'Rack',
    solids: [...(withGround ? [ground(CONCRETE)] : []), ...solids(STEEL, parts.map(volumeOf))],
    stations: places.map(([x, y]) => ({ position: [x, y, 1.4] as const, heading: Math.atan2(-y, -x) })),
  };
  const view = {
    step: 0.25,
    sweep: 64,
    lowestElevation: -24,
    highestElevation: 18,
    reach: 6,
    mixedPixels: 0.3,
  };
  return simulateSurvey(site, { ...view, seed, tilt: 1 }).map(({ scan, worldFromScan }) => {
    const prepared = prepareScan(scan);
    return { scan: { ...prepared, objects: findObjects(prepared) }, pose: worldFromScan };
  });
}
