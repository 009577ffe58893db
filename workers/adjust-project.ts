import { transformPoint } from '../src/math/pose.ts';
import { ignoreProgress, partOf } from '../src/math/progress.ts';
import { distance, ZERO } from '../src/math/vector.ts';
import { formatLength, plural } from '../src/project/format.ts';
import { type Project, type ProjectLink, touches } from '../src/project/project.ts';
import { standingOf } from '../src/project/standing.ts';
import { asSurveyLink } from '../src/project/survey.ts';
import type { LinkRole } from '../src/registration/network/survey.ts';
import type { SurveyObject } from '../src/registration/objects/adjust-survey.ts';
import type { Workspace } from './link-project.ts';
import type { RunOptions } from './pool.ts';
import { withObjects } from './scan-objects.ts';

export interface ObjectSummary {
  /** Whole sentences for the user. */
  readonly text: string;
  readonly adjustedLinks: number;
  /** Left alone because the user decided or locked them. */
  readonly keptLinks: number;
  /** Sightings of objects that disagreed with the rest. */
  readonly leftOut: number;
  /** Of any station, in metres. */
  readonly largestMove: number;
  readonly objects: readonly SurveyObject[];
}

const SURE_ROLES: readonly LinkRole[] = ['sure', 'confirmed', 'corrected'];
/** The share of the progress bar that finding the objects takes. */
const FINDING = 0.8;

/**
 * Adjusts the scans that are surely placed together with the objects that they share. Only the links change, and
 * the project itself comes back if none does.
 */
export async function adjustWithObjects(
  { pool, project, preparedOf }: Workspace,
  { signal, onProgress = ignoreProgress }: RunOptions = {},
): Promise<{ project: Project; summary: ObjectSummary }> {
  const unchanged = (text: string): { project: Project; summary: ObjectSummary } => ({
    project,
    summary: { text, adjustedLinks: 0, keptLinks: 0, leftOut: 0, largestMove: 0, objects: [] },
  });
  const links = linksToAdjust(project);
  if (links.length === 0)
    return unchanged(
      'No scan is surely joined to the reference. Register the scans and settle any doubts first.',
    );
  const { scans: placements } = standingOf(project);
  const placed = project.scans.flatMap((record) => {
    const pose = placements.get(record.id)?.pose;
    return pose && links.some((link) => touches(link, record.id)) ? [{ record, pose }] : [];
  });
  const prepared = await withObjects(
    pool,
    await Promise.all(placed.map(({ record }) => preparedOf(record))),
    {
      signal,
      onProgress: partOf(onProgress, 0, FINDING),
    },
  );
  const scans = placed.map(({ record: { id, targets, excluded }, pose }, index) => ({
    id,
    pose,
    excluded,
    scan: { ...prepared[index], targets },
  }));
  const adjusted = await pool.run(
    'adjustSurvey',
    { scans, links: links.map(asSurveyLink) },
    { signal, onProgress: partOf(onProgress, FINDING, 1) },
  );
  if (!adjusted) return unchanged('The scans share no pipes, vessels or planes, so nothing was adjusted.');

  const adjustedLinks = adjusted.links.filter(Boolean).length;
  const edit = (link: ProjectLink): ProjectLink => {
    const result = adjusted.links[links.indexOf(link)];
    return result ? { ...link, ...result } : link;
  };
  const edited = adjustedLinks > 0 ? { ...project, links: project.links.map(edit) } : project;
  const moves = placed.map(({ record: { id, station = ZERO }, pose }) =>
    distance(
      transformPoint(pose, station),
      transformPoint(standingOf(edited).scans.get(id)?.pose ?? pose, station),
    ),
  );
  const figures = {
    adjustedLinks,
    keptLinks: links.filter(({ decision, locked }) => decision !== 'automatic' || locked).length,
    leftOut: adjusted.leftOut,
    largestMove: Math.max(...moves),
    objects: adjusted.objects,
  };
  return {
    project: edited,
    summary: { ...figures, text: describe(figures, project.scans.length - placed.length) },
  };
}

/** The links in use at their first candidates that surely join scans to the reference. */
function linksToAdjust(project: Project): ProjectLink[] {
  const { outcomes } = standingOf(project);
  const sure = project.links.filter((link) => {
    const outcome = outcomes.get(link);
    return outcome?.candidate === 0 && SURE_ROLES.includes(outcome.role);
  });
  const reached = new Set(project.scans.slice(0, 1).map(({ id }) => id));
  for (const id of reached)
    for (const { from, to } of sure.filter((link) => touches(link, id))) reached.add(from).add(to);
  return sure.filter(({ from }) => reached.has(from));
}

function describe(
  { adjustedLinks, keptLinks, leftOut, largestMove, objects }: Omit<ObjectSummary, 'text'>,
  unsure: number,
): string {
  const planes = objects.filter(({ shape }) => shape.kind === 'plane').length;
  const shared = `${plural(objects.length - planes, 'round object')} and ${plural(planes, 'plane')}`;
  return [
    adjustedLinks > 0
      ? `Adjusted ${plural(adjustedLinks, 'link')} with ${shared}. No station moved by more than ${formatLength(largestMove)}.`
      : `The scans share ${shared}, but no link was changed.`,
    keptLinks > 0 && `Kept ${plural(keptLinks, 'link')} that you decided.`,
    leftOut > 0 && `Left out ${plural(leftOut, 'sighting')} that disagreed with the rest.`,
    unsure > 0 && `${plural(unsure, 'scan')} without a sure place took no part.`,
  ]
    .filter(Boolean)
    .join(' ');
}
