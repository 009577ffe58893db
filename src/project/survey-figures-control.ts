// Control points and targets, with their residuals in the project frame.
import { rotate } from '../math/rotation.ts';
import { distance, length, scale, subtract, type Vector3 } from '../math/vector.ts';
import type { ControlPoint, Network, TiePoint } from '../registration/network/survey.ts';
import { findScan, type Project } from './project.ts';
import { standingOf } from './standing.ts';

export type ControlRole = 'control' | 'check' | 'blunder' | 'missing';

export const CONTROL_ROLE_NAMES: Readonly<Record<ControlRole, string>> = {
  control: 'Control',
  check: 'Check',
  blunder: 'Left out',
  missing: 'Not found',
};

export interface ControlFigures {
  readonly point: ControlPoint;
  /** Every point is `missing` until the survey is on its control. */
  readonly role: ControlRole;
  /** As given, with the easting first even where the file has it second. */
  readonly position: Vector3;
  /** The scans' position less the given one. */
  readonly residual: Vector3 | null;
  readonly isOver: boolean;
  readonly sightings: TiePoint['sightings'];
}

export interface TargetFigures {
  /** The control point's name, or else a number. */
  readonly name: string;
  readonly sightings: readonly {
    readonly name: string;
    readonly residual: Vector3;
    readonly used: boolean;
  }[];
}

export function controlFiguresOf(project: Project): ControlFigures[] {
  const { network } = standingOf(project);
  const swapped = isNorthingFirst(network);
  return network.control.map(({ point, residual, used, tiePoint }) => {
    const [first, second, height] = point.position;
    return {
      point,
      role: !residual ? 'missing' : point.isCheck ? 'check' : used ? 'control' : 'blunder',
      position: swapped ? [second, first, height] : point.position,
      residual,
      isOver: residual !== null && length(residual) > project.settings.tolerance,
      sightings: tiePoint === null ? [] : network.tiePoints[tiePoint].sightings,
    };
  });
}

function isNorthingFirst({ control, tiePoints }: Network): boolean {
  return control.some(
    ({ point, residual, tiePoint }) =>
      residual &&
      tiePoint !== null &&
      distance(subtract(tiePoints[tiePoint].position, residual), point.position) > 1e-4,
  );
}

/** Targets that several scans saw. A residual is where one scan puts the target, less its adjusted place. */
export function targetFiguresOf(project: Project): TargetFigures[] {
  const { network } = standingOf(project);
  const shared = network.tiePoints.flatMap(({ sightings }, index) =>
    sightings.length < 2
      ? []
      : {
          name: network.control.find(({ tiePoint }) => tiePoint === index)?.point.name,
          sightings: sightings.map((sighting) => ({ ...sighting, name: sightingName(project, sighting) })),
        },
  );
  const targets = [...shared, ...targetsOfLonePairs(project)];
  const others = targets.filter(({ name }) => name === undefined);
  return [
    ...project.control.flatMap(({ name }) =>
      targets.filter((target) => target.name === name).map((target) => ({ ...target, name })),
    ),
    ...others.map((target, index) => ({ ...target, name: `No. ${index + 1}` })),
  ];
}

/** Two scans by themselves have no tie points, as their link holds the targets. Each scan takes half the misfit. */
function targetsOfLonePairs(project: Project): { name?: string; sightings: TargetFigures['sightings'] }[] {
  const { network, scans } = standingOf(project);
  const tied = new Set(network.tiePoints.map(({ sightings }) => scans.get(sightings[0].scanId)?.group));
  return network.links.flatMap(({ link, candidate }) => {
    const target = scans.get(link.to);
    if (candidate !== 0 || !target || tied.has(target.group)) return [];
    return (link.targets?.matches ?? []).map(({ sourceId, targetId, residual, used }) => ({
      sightings: [
        { scanId: link.to, targetId, share: -0.5 },
        { scanId: link.from, targetId: sourceId, share: 0.5 },
      ].map((sighting) => ({
        name: sightingName(project, sighting),
        residual: rotate(target.poseInGroup.rotation, scale(residual, sighting.share)),
        used,
      })),
    }));
  });
}

/** Such as "T3 in station-2". */
export function sightingName(
  project: Project,
  { scanId, targetId }: Pick<TiePoint['sightings'][number], 'scanId' | 'targetId'>,
): string {
  const scan = findScan(project, scanId);
  const target = scan?.targets?.spheres.find(({ id }) => id === targetId);
  return `${target?.name ?? 'picked'} in ${scan?.name}`;
}
