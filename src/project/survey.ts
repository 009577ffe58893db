// The project as registration sees it.
import type { PreparedScan } from '../features/prepare-scan.ts';
import { add, ZERO } from '../math/vector.ts';
import type { ScanPair } from '../registration/frames.ts';
import type { Verdict } from '../registration/link.ts';
import type { Survey, SurveyLink } from '../registration/network/survey.ts';
import {
  type Decision,
  filePoseInMetres,
  findLink,
  type Pair,
  type Project,
  type ProjectLink,
  scansOf,
} from './project.ts';

const USERS_VERDICTS: Record<Exclude<Decision, 'automatic'>, Verdict> = {
  accepted: 'confident',
  adjusted: 'ambiguous',
  rejected: 'unplaced',
};

export function asSurveyLink(link: ProjectLink): SurveyLink {
  return link.decision === 'automatic'
    ? link
    : { ...link, verdict: USERS_VERDICTS[link.decision], byUser: true };
}

export function surveyOf({ scans, links, control, settings }: Project): Survey {
  return {
    stations: scans.map((scan) => ({
      id: scan.id,
      filePose: filePoseInMetres(scan),
      position: scan.station ?? ZERO,
      up: scan.up,
      targets: scan.targets?.spheres,
    })),
    links: links.map(asSurveyLink),
    control,
    keepLevel: settings.matching.keepLevel,
  };
}

/** Notes where the scanners stood, given their prepared scans by id. */
export function withStations(project: Project, prepared: ReadonlyMap<number, PreparedScan>): Project {
  const scans = project.scans.map((scan) => {
    const own = prepared.get(scan.id);
    return own && !scan.station
      ? { ...scan, station: own.viewpoint ?? add(own.origin, own.centre), up: own.up }
      : scan;
  });
  return scans.some((scan, index) => scan !== project.scans[index]) ? { ...project, scans } : project;
}

/** Two prepared scans, with what the project holds for them: targets, settings, and where to match. */
export function scanPairOf(
  project: Project,
  pair: Pair,
  source: PreparedScan,
  target: PreparedScan,
): ScanPair {
  const [from, to] = scansOf(project, pair);
  const link = findLink(project, pair);
  const { matching } = project.settings;
  return {
    source: { ...source, targets: from.targets },
    target: { ...target, targets: to.targets },
    matching: {
      ...matching,
      subpatches:
        (link?.to === pair.to ? link.subpatches : undefined) ?? (matching.patches ? 'automatic' : 'all'),
      excluded: { source: from.excluded, target: to.excluded },
    },
  };
}
