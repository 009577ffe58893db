import { ground } from '../../../simulation/props/building.ts';
import { pipeRun, taper, tube, volumeOf } from '../../../simulation/props/piping.ts';
import { simulateSurvey } from '../../../simulation/survey.ts';
import { CONCRETE, STEEL } from '../../../simulation/world/material.ts';
import { solids } from '../../../simulation/world/solid.ts';

/** A riser, its elbow and its run; a tank and its roof; a ball. */
export const YARD_PARTS = [
  ...pipeRun(
    [
      [0, -1.6, 0],
      [0, -1.6, 1.9],
      [0, 0.4, 1.9],
    ],
    0.11,
  ),
  tube([0, 1.2, 0], [0, 1.2, 1.1], 0.45),
  taper([0, 1.2, 1.8], [0, 1.2, 1.1], 0.05, 0.45),
  { kind: 'sphere', center: [0, -0.4, 0.8], radius: 0.35 },
];

/** Two small scans from opposite sides, with their true poses. */
export function scanYard() {
  const site = {
    name: 'Yard',
    solids: [ground(CONCRETE), ...solids(STEEL, YARD_PARTS.map(volumeOf))],
    stations: [
      { position: [-4, 0, 1.4], heading: 0 },
      { position: [4, 0.2, 1.4], heading: Math.PI },
    ],
  };
  const view = {
    step: 0.25,
    sweep: 56,
    lowestElevation: -24,
    highestElevation: 12,
    reach: 6,
    mixedPixels: 0.3,
  };
  return simulateSurvey(site, view).map(({ scan, worldFromScan }) => ({ scan, pose: worldFromScan }));
}
