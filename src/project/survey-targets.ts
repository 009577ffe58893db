// The targets as the user knows them: one for each sphere on the site, however many scans saw it.
import type { Target } from '../features/targets/target.ts';
import { IDENTITY, type Pose, transformPoint } from '../math/pose.ts';
import { subtract, type Vector3 } from '../math/vector.ts';
import type { TargetMatch } from '../registration/link.ts';
import { gatherLandmarks } from '../registration/network/sightings.ts';
import { pairsAt, residualOf, type TargetSets } from '../registration/targets/target-pairs.ts';
import { type Pair, type Project, type ProjectLink, type ScanRecord, scansOf } from './project.ts';
import { standingOf } from './standing.ts';
import { surveyOf } from './survey.ts';

/** One target of one scan. */
export interface TargetKey {
  readonly scanId: number;
  readonly targetId: number;
}

export interface TargetSighting extends TargetKey {
  readonly scan: ScanRecord;
  readonly target: Target;
  /** Along the project's axes; null where there is nothing to compare it with. */
  readonly residual: Vector3 | null;
  /** False if it disagrees with the rest, and so has no say in the poses. */
  readonly used: boolean;
}

export interface SurveyTarget {
  /** Unique in the project. */
  readonly name: string;
  /** In the order of the scans. */
  readonly sightings: readonly TargetSighting[];
  /** Whether the residuals are from the network's adjusted centre. If not, they are from the first sighting. */
  readonly isAdjusted: boolean;
}

const known = new WeakMap<Project, readonly SurveyTarget[]>();

/** In the order of their names. */
export function surveyTargetsOf(project: Project): readonly SurveyTarget[] {
  const targets = known.get(project) ?? gatherTargets(project);
  known.set(project, targets);
  return targets;
}

export function isSameTarget(a: TargetKey, b: TargetKey | null): boolean {
  return a.scanId === b?.scanId && a.targetId === b.targetId;
}

export function findSurveyTarget(project: Project, key: TargetKey | null): SurveyTarget | undefined {
  return surveyTargetsOf(project).find(({ sightings }) => sightings.some((own) => isSameTarget(own, key)));
}

/** Whether the user gave the name, and not the finder. */
export function isGivenName(name: string): boolean {
  return !/^(T\d+)?$/.test(name);
}

/** A scan that has not been searched has no targets. */
export function targetSetsIn(project: Project, pair: Pair): TargetSets {
  const [source, target] = scansOf(project, pair).map(
    ({ targets }) => targets ?? { spheres: [], searches: [], notes: [] },
  );
  return { source, target };
}

/** The targets that meet at a link's pose, also where they had no part in it, as after a move by hand. */
export function matchesOf(project: Project, link: ProjectLink): TargetMatch[] {
  const transform = link.verdict === 'unplaced' ? undefined : link.candidates[0]?.transform;
  if (!transform) return [];
  return pairsAt(targetSetsIn(project, link), transform).map((pair) => ({
    sourceId: pair.source.id,
    targetId: pair.target.id,
    residual: residualOf(pair, transform),
    used: !link.targets?.matches.some(({ sourceId, used }) => sourceId === pair.source.id && !used),
  }));
}

function gatherTargets(project: Project): SurveyTarget[] {
  const { scans, tiePoints } = standingOf(project).network;
  const poseOf = (id: number): Pose => scans.get(id)?.poseInGroup ?? IDENTITY;
  const records = new Map(project.scans.map((scan) => [scan.id, scan]));
  const adjusted = new Map(
    tiePoints.flatMap(({ sightings }) => sightings.map((own) => [`${own.scanId} ${own.targetId}`, own])),
  );
  const leftOut = new Set(
    project.links.flatMap(({ from, targets }) =>
      (targets?.matches ?? []).filter(({ used }) => !used).map(({ sourceId }) => `${from} ${sourceId}`),
    ),
  );
  const landmarks = gatherLandmarks(surveyOf(project).stations, poseOf, (id) => scans.get(id)?.group ?? 0);
  const unnamed = landmarks.map(({ position, sightings }) => {
    const keys = sightings.map(({ scanId, targetId }) => `${scanId} ${targetId}`);
    // The network has no tie points for a lone link, nor across a link in doubt.
    const isAdjusted = keys.length > 1 && keys.every((key) => adjusted.has(key));
    return {
      isAdjusted,
      sightings: sightings.flatMap(({ scanId, targetId, point }, index): TargetSighting[] => {
        const scan = records.get(scanId);
        const target = scan?.targets?.spheres.find(({ id }) => id === targetId);
        const { residual, used } = (isAdjusted && adjusted.get(keys[index])) || {
          residual: index > 0 ? subtract(transformPoint(poseOf(scanId), point), position) : null,
          used: !leftOut.has(keys[index]),
        };
        return scan && target ? [{ scanId, targetId: target.id, scan, target, residual, used }] : [];
      }),
    };
  });
  const names = uniqueNames(unnamed.map(({ sightings }) => sightings.map(({ target }) => target.name)));
  return unnamed
    .map((target, index) => ({ ...target, name: names[index] }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

/** Each scan numbers its own targets. The user's name wins, then the earliest scan's, and else a free number. */
function uniqueNames(wishes: readonly (readonly string[])[]): string[] {
  const taken = new Set<string>();
  const claim = (name: string | undefined): string | undefined =>
    name && !taken.has(name) && taken.add(name) ? name : undefined;
  const claimFreeNumber = (): string => {
    let number = 1;
    while (!claim(`T${number}`)) number++;
    return `T${number}`;
  };
  return wishes
    .map((names) => claim(names.find(isGivenName) ?? names.find(Boolean)))
    .map((name) => name ?? claimFreeNumber());
}
