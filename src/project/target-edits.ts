// Pure edits of a project's targets, with their effect on its links. An edit that changes nothing returns the project itself.
import {
  type MeasuredSphere,
  type ScanTargets,
  targetAt,
  withoutTarget,
  withTarget,
} from '../features/targets/target.ts';
import type { TargetSettings } from '../features/targets/target-settings.ts';
import { resolveLink } from '../registration/targets/link-targets.ts';
import { findScan, type Project, type ProjectLink, type ScanRecord, scansOf, touches } from './project.ts';
import { withField } from './scan-edits.ts';
import { standingOf } from './standing.ts';
import {
  findSurveyTarget,
  isGivenName,
  matchesOf,
  surveyTargetsOf,
  type TargetKey,
  targetSetsIn,
} from './survey-targets.ts';

/** The project with other target settings, and with its scans waiting to be searched where that is needed. */
export function withTargetSettings(project: Project, targets: TargetSettings | null): Project {
  const { settings } = project;
  const searchOf = (own: TargetSettings | null): string =>
    JSON.stringify(own, ['radius', ...FINDER_SETTINGS]);
  const matchingOf = (own: TargetSettings | null): string =>
    JSON.stringify(own, ['distanceTolerance', 'knownDistances']);
  // What only the matcher reads needs no search, so the targets that the user added or removed can stay so.
  const keepsTargets =
    searchOf(targets) === searchOf(settings.targets) && matchingOf(targets) !== matchingOf(settings.targets);
  const { distanceTolerance, knownDistances } = targets ?? {};
  const scans = project.scans.map((scan) => ({
    ...scan,
    targets:
      keepsTargets && scan.targets ? { ...scan.targets, distanceTolerance, knownDistances } : undefined,
  }));
  return { ...project, scans, settings: { ...settings, targets } };
}

const FINDER_SETTINGS: readonly (keyof TargetSettings)[] = [
  'innerClearance',
  'outerClearance',
  'clearanceInFront',
  'clearanceBehind',
  'noiseMultiple',
  'leastPoints',
  'leastFill',
];

/**
 * Takes over the targets and their settings from a copy of the project that was searched meanwhile. Automatic
 * links go where targets had or may now have a say in them, to be found again.
 */
export function adoptTargets(project: Project, searched: Project): Project {
  const scans = project.scans.map((scan) => {
    const own = findScan(searched, scan.id);
    const found = own?.unit === scan.unit ? own.targets : undefined;
    return found === scan.targets ? scan : { ...scan, targets: found && withNamesOf(scan, found) };
  });
  const changed = scans.filter((scan) => !project.scans.includes(scan));
  if (changed.length === 0 && searched.settings.targets === project.settings.targets) return project;
  const adopted = {
    ...project,
    scans,
    settings: { ...project.settings, targets: searched.settings.targets },
  };
  const links = project.links.flatMap((link) => {
    if (!changed.some(({ id }) => touches(link, id))) return link;
    if (link.decision !== 'automatic') return pairedAgain(adopted, link);
    const bothHaveTargets = scansOf(adopted, link).every(({ targets }) => targets?.spheres.length);
    return bothHaveTargets || link.targets?.matches.length ? [] : link;
  });
  return { ...adopted, links };
}

export function stopUsingTargets(project: Project): Project {
  const bare = adoptTargets(project, withTargetSettings(project, null));
  const { settings } = bare;
  return settings.method === 'spheres' ? { ...bare, settings: { ...settings, method: 'auto' } } : bare;
}

/** Adds one sphere as each of some scans, by id, measured it. It takes the name that it has in other scans. */
export function addTarget(project: Project, spheres: ReadonlyMap<number, MeasuredSphere>): Project {
  const added = editTargets(project, [...spheres.keys()], (targets, scanId) => {
    const sphere = spheres.get(scanId);
    // With no targets, the notes only say how to come by some.
    const notes = targets.spheres.length > 0 ? targets.notes : [];
    return sphere ? withTarget({ ...targets, notes }, sphere, '') : targets;
  });
  return withSharedNames(added);
}

/** Drops the automatic links in doubt that these scans need, since another target may settle them. */
export function reopenDoubtfulLinks(project: Project, scanIds: readonly number[]): Project {
  const { scans } = standingOf(project);
  const isOpen = (link: ProjectLink): boolean =>
    link.decision === 'automatic' &&
    link.verdict !== 'confident' &&
    scanIds.some((id) => touches(link, id)) &&
    [link.from, link.to].some((id) => scans.get(id)?.verdict !== 'confident');
  const links = project.links.filter((link) => !isOpen(link));
  return links.length === project.links.length ? project : { ...project, links };
}

/** At most one from each scan. */
export function removeTargets(project: Project, keys: readonly TargetKey[]): Project {
  const ids = new Map(keys.map(({ scanId, targetId }) => [scanId, targetId]));
  return editTargets(project, [...ids.keys()], (targets, scanId) =>
    withoutTarget(targets, ids.get(scanId) ?? -1),
  );
}

/** In every scan that saw it. A blank name is ignored, as is one that another target has. */
export function renameTarget(project: Project, key: TargetKey, wish: string): Project {
  const name = wish.trim();
  const renamed = findSurveyTarget(project, key);
  if (!renamed || name === '' || surveyTargetsOf(project).some((other) => other.name === name))
    return project;
  return withNames(project, (target) => (target === renamed.name ? name : target));
}

/** Gives each target its survey's name in every scan, so that names hold still when sightings come and go. */
export function withSharedNames(project: Project): Project {
  return withNames(project, (name) => name);
}

function withNames(project: Project, rename: (name: string) => string): Project {
  const names = new Map(
    surveyTargetsOf(project).flatMap(({ name, sightings }) =>
      sightings.map(({ target }) => [target, rename(name)]),
    ),
  );
  const named = project.scans.reduce((edited, { id, targets }) => {
    if (!targets || targets.spheres.every((target) => names.get(target) === target.name)) return edited;
    const spheres = targets.spheres.map((target) => ({ ...target, name: names.get(target) ?? target.name }));
    return withField(edited, id, 'targets', { ...targets, spheres });
  }, project);
  // The warning of a target that was left out names it.
  const namesTarget = ({ targets }: ProjectLink): boolean =>
    targets?.matches.some(({ used }) => !used) ?? false;
  if (named === project || !named.links.some(namesTarget)) return named;
  return {
    ...named,
    links: named.links.map((link) => (namesTarget(link) ? pairedAgain(named, link) : link)),
  };
}

function withNamesOf({ targets: earlier }: ScanRecord, found: ScanTargets): ScanTargets {
  const spheres = found.spheres.map((target) => {
    const name = targetAt(earlier, target.center)?.name ?? '';
    return isGivenName(name) ? { ...target, name } : target;
  });
  return { ...found, spheres };
}

/** Edits the targets of some scans, and solves their links again. */
function editTargets(
  project: Project,
  scanIds: readonly number[],
  edit: (targets: ScanTargets, scanId: number) => ScanTargets,
): Project {
  const named = withSharedNames(project);
  const edited = named.scans.reduce(
    (partial, { id, targets }) =>
      targets && scanIds.includes(id) ? withField(partial, id, 'targets', edit(targets, id)) : partial,
    named,
  );
  if (edited === named) return project;
  const links = edited.links.map((link) => {
    if (!scanIds.some((id) => touches(link, id))) return link;
    const isFree = link.decision === 'automatic' && !link.locked;
    return isFree ? resolveLink(link, targetSetsIn(edited, link)) : pairedAgain(edited, link);
  });
  return { ...edited, links };
}

/** The link at its present pose, with its list of common targets brought up to date. */
function pairedAgain(project: Project, link: ProjectLink): ProjectLink {
  const solved = link.targets && resolveLink(link, targetSetsIn(project, link)).targets;
  if (!solved) return link;
  return { ...link, targets: { ...solved, matches: matchesOf(project, { ...link, targets: solved }) } };
}
