import { compose, type Pose, shift, transformPoint } from '../../math/pose.ts';
import { rotate } from '../../math/rotation.ts';
import { DEGREE, subtract, type Vector3, vectorAt, ZERO } from '../../math/vector.ts';
import { fileAxes } from '../frames.ts';
import { adjustBlock, type Block } from './adjust-block.ts';
import type { Edge } from './forest.ts';
import { isRigid, linkTie, rigidTie } from './link-ties.ts';
import { type ControlMatch, matchControl } from './match-control.ts';
import { adjustRobustly, type RobustBlock } from './robust-block.ts';
import { gatherLandmarks, type Landmark, landmarkAt, sightingTie } from './sightings.ts';
import type { ControlPoint, Misclosure, Network, PoseSigma, Station } from './survey.ts';
import { type Body, controlRows, isotropic, levelRows, positionOf, type Tie } from './ties.ts';

/** Scans that links join. The first keeps its pose, unless there is control. */
export interface Group {
  readonly stations: readonly Station[];
  readonly edges: readonly Edge[];
  readonly control: readonly ControlPoint[];
  readonly keepLevel: boolean;
  startOf(id: number): Pose;
  /** The same for scans whose places are sure to each other. */
  sureGroupOf(id: number): number;
}

/** Its lists follow those of the group. */
export interface AdjustedGroup extends Omit<Network, 'scans' | 'links'> {
  readonly poses: readonly Pose[];
  readonly sigmas: readonly PoseSigma[];
  /** `'blunder'` for an edge that was left out, and null for one that no loop checks. */
  readonly misclosures: readonly (Misclosure | 'blunder' | null)[];
}

/** The tilt, in radians, left to a reference that is kept level. */
const LEVEL_SIGMA = 1e-7;

/** One adjustment of a group's links and targets, first free and then on its control. */
export function adjustGroup(group: Group): AdjustedGroup {
  const { stations, edges, control, startOf, sureGroupOf } = group;
  const places = new Map(stations.map(({ id }, place) => [id, place]));
  const placeOf = (id: number): number => places.get(id) ?? -1;
  const targets = gatherLandmarks(stations, startOf, sureGroupOf);
  const isSure = (id: number): boolean => places.has(id) && sureGroupOf(id) === sureGroupOf(stations[0].id);
  const sureTargets = targets.filter(({ sightings }) => isSure(sightings[0].scanId));
  const picks = control.map(({ picked }) =>
    picked && isSure(picked.scanId) ? landmarkAt(picked, startOf(picked.scanId), sureTargets) : null,
  );
  const match =
    control.length > 0
      ? matchControl(
          control,
          picks,
          sureTargets,
          rotate(startOf(stations[0].id).rotation, verticalOf(stations[0])),
        )
      : null;
  const controlled = match?.siteFromSurvey ? match.landmarks : [];

  // A lone link has already made the most of its targets.
  const isLone = stations.length <= 2 && controlled.length === 0;
  const landmarks = [
    ...new Set([
      ...targets.filter(({ sightings }) => sightings.length > 1 && !isLone),
      ...controlled.filter((landmark) => landmark !== null),
    ]),
  ];
  const bodyOf = (landmark: Landmark): number => stations.length + landmarks.indexOf(landmark);
  const bodies: Body[] = [
    ...stations.map(
      ({ id, position }, place): Body => ({
        freedom: place === 0 ? 0 : 6,
        centre: position,
        pose: startOf(id),
      }),
    ),
    ...landmarks.map(({ position }): Body => ({ freedom: 3, centre: ZERO, pose: shift(position) })),
  ];
  const linkTies = edges.map((edge) =>
    linkTie(edge, [placeOf(edge.link.from), placeOf(edge.link.to)], !isLone),
  );
  const sightingTies = landmarks.map((landmark) =>
    landmark.sightings.map((sighting) => sightingTie(sighting, placeOf(sighting.scanId), bodyOf(landmark))),
  );
  const free = determined(adjustRobustly(bodies, [...linkTies, ...sightingTies.flat()]));

  const controlTies = controlled.map((landmark, index) =>
    landmark && match && !control[index].isCheck
      ? controlTie(control[index], match, index, bodyOf(landmark))
      : null,
  );
  const block = match?.siteFromSurvey
    ? onControl(
        group,
        free,
        match.siteFromSurvey,
        controlTies.filter((tie) => tie !== null),
      )
    : free;

  // Locks move the scans, but make them no better known.
  const locks = edges.flatMap((edge, index) => (isRigid(edge) ? [rigidTie(edge, linkTies[index])] : []));
  const unexplainedOf = (tie: Tie): number => (controlTies.includes(tie) ? block : free).unexplained;
  const final =
    (locks.length > 0 && adjustBlock(block.bodies, [...block.ties, ...locks], unexplainedOf)) || block;
  const positionOfLandmark = (landmark: Landmark): Vector3 => positionOf(final.bodies[bodyOf(landmark)]);

  return {
    poses: stations.map((_, place) => final.bodies[place].pose),
    sigmas: stations.map((_, place) => sigmaOf(block, place)),
    misclosures: linkTies.map((tie) => (free.ties.includes(tie) ? misclosureIn(free, tie) : 'blunder')),
    tiePoints: landmarks.map((landmark, index) => ({
      position: positionOfLandmark(landmark),
      sightings: landmark.sightings.map(({ scanId, targetId, point }, at) => ({
        scanId,
        targetId,
        residual: subtract(
          transformPoint(final.bodies[placeOf(scanId)].pose, point),
          positionOfLandmark(landmark),
        ),
        used: free.ties.includes(sightingTies[index][at]),
      })),
    })),
    control: control.map((point, index) => {
      const [landmark, tie] = [controlled[index], controlTies[index]];
      if (!landmark || !match) return { point, residual: null, used: false, tiePoint: null };
      const residual = subtract(positionOfLandmark(landmark), match.positions[index]);
      return {
        point,
        residual,
        used: tie !== null && block.ties.includes(tie),
        tiePoint: landmarks.indexOf(landmark),
      };
    }),
    onControl: block !== free,
    controlNotes: match?.notes ?? [],
    redundancy: Math.round(free.redundancy),
    unexplained: free.unexplained,
  };
}

/** In stored coordinates. */
function verticalOf({ filePose, up = filePose.rotation[2] }: Station): Vector3 {
  return fileAxes(filePose, up)[2];
}

/** Every scan of a group hangs on a link, and every link has a covariance. */
function determined(block: RobustBlock | null): RobustBlock {
  if (!block) throw new Error('The network could not be adjusted: a link has an impossible covariance.');
  return block;
}

function controlTie({ sigma }: ControlPoint, { positions }: ControlMatch, index: number, body: number): Tie {
  return {
    bodies: [body],
    covariance: isotropic(3, Math.max(sigma, 1e-5)),
    looseness: [1, 1, 1],
    leastBlunder: Math.max(0.01, 5 * sigma),
    linearize: (own) => controlRows(own, positions[index]),
  };
}

/** The free network has been tested by itself, so a misfit now is laid to the control. */
function onControl(
  { keepLevel, stations }: Group,
  free: RobustBlock,
  siteFromSurvey: Pose,
  ties: readonly Tie[],
): RobustBlock {
  const bodies = free.bodies.map(
    (body): Body => ({ ...body, freedom: body.freedom || 6, pose: compose(siteFromSurvey, body.pose) }),
  );
  const level: Tie = {
    bodies: [0],
    covariance: isotropic(2, LEVEL_SIGMA),
    looseness: [0, 0],
    leastBlunder: Number.POSITIVE_INFINITY,
    linearize: (own) => levelRows(own, verticalOf(stations[0])),
  };
  return determined(
    adjustRobustly(bodies, ties, {
      ties: [...free.ties, ...(keepLevel ? [level] : [])],
      unexplained: free.unexplained,
    }),
  );
}

function sigmaOf(block: Block, body: number): PoseSigma {
  const covariance =
    block.covarianceOf(body)?.to2DArray() ?? Array.from({ length: 6 }, () => [...ZERO, ...ZERO]);
  const sigmas = covariance.map((row, index) => Math.sqrt(row[index]) / (index < 3 ? DEGREE : 1));
  return {
    rotation: vectorAt(sigmas, 0),
    position: vectorAt(sigmas, 1),
    covariance: covariance.slice(3).map((row) => row.slice(3)),
  };
}

function misclosureIn(block: Block, tie: Tie): Misclosure | null {
  const { redundancy, misclosure } = block.check(tie);
  if (redundancy === 0) return null;
  return {
    degrees: Math.hypot(...vectorAt(misclosure, 0)) / DEGREE,
    metres: Math.hypot(...vectorAt(misclosure, 1)),
  };
}
