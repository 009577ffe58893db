import { Matrix } from 'ml-matrix';
import { type Pose, transformPoint } from '../../math/pose.ts';
import { distance, type Vector3 } from '../../math/vector.ts';
import type { Spot, Station } from './survey.ts';
import { asCovariance, isotropic, sightingRows, type Tie } from './ties.ts';

export interface Sighting extends Spot {
  /** Null for a spot that the user picked. */
  readonly targetId: number | null;
  readonly covariance: Matrix;
}

/** One thing that one or more scans saw. */
export interface Landmark {
  /** In the frame that the scans' poses lead into. */
  readonly position: Vector3;
  readonly radius: number;
  readonly sightings: Sighting[];
}

/** A click lands on the nearest drawn point, and so some way from the mark that was meant. */
const PICKING_SIGMA = 0.005;
/** A target must be off by this much, and by four of its own standard deviations, to count as moved. */
const LEAST_BLUNDER = 0.003;

/** The scans' targets, with those that lie in each other taken as one. Scans of different groups share none. */
export function gatherLandmarks(
  stations: readonly Station[],
  poseOf: (id: number) => Pose,
  groupOf: (id: number) => number,
): Landmark[] {
  const landmarks: Landmark[] = [];
  for (const { id: scanId, targets = [] } of stations) {
    for (const { id: targetId, center, radius, covariance } of targets) {
      const position = transformPoint(poseOf(scanId), center);
      const sighting = { scanId, targetId, point: center, covariance: new Matrix(covariance) };
      const same = landmarks.find(
        (other) =>
          distance(other.position, position) < radius &&
          groupOf(other.sightings[0].scanId) === groupOf(scanId) &&
          other.sightings.every((earlier) => earlier.scanId !== scanId),
      );
      if (same) same.sightings.push(sighting);
      else landmarks.push({ position, radius, sightings: [sighting] });
    }
  }
  return landmarks;
}

/** A spot on a target stands for the target's centre; any other is a landmark of its own. */
export function landmarkAt(spot: Spot, pose: Pose, landmarks: readonly Landmark[]): Landmark {
  const position = transformPoint(pose, spot.point);
  const target = landmarks.find((landmark) => distance(landmark.position, position) < 1.5 * landmark.radius);
  return (
    target ?? {
      position,
      radius: 0,
      sightings: [{ ...spot, targetId: null, covariance: isotropic(3, PICKING_SIGMA) }],
    }
  );
}

export function sightingTie({ point, covariance }: Sighting, scanBody: number, pointBody: number): Tie {
  return {
    bodies: [scanBody, pointBody],
    covariance: asCovariance(isotropic(3, 1e-6).add(covariance)) ?? isotropic(3, PICKING_SIGMA),
    looseness: [1, 1, 1],
    leastBlunder: Math.max(LEAST_BLUNDER, 4 * Math.sqrt(covariance.trace())),
    linearize: (own) => sightingRows(own, point),
  };
}
