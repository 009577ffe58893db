import { matrixText } from '../formats/matrix-text.ts';
import { poseToRows } from '../math/pose.ts';
import { length } from '../math/vector.ts';
import { findScan, type Project, scansOf } from '../project/project.ts';
import { explainLink, standingOf } from '../project/standing.ts';
import { asSurveyLink } from '../project/survey.ts';
import { weakDirection } from '../registration/weak-direction.ts';
import { printTable, printWarning } from './terminal.ts';

/** Scans are known by their place in the list, and not by their ids. */
export function surveyJson(project: Project, fileOf: (id: number) => string): unknown {
  const { scans, outcomes } = standingOf(project);
  const placeOf = (id: number): number => project.scans.findIndex((scan) => scan.id === id);
  return {
    scans: project.scans.map(({ id, name, targets }) => {
      const { verdict, pose, sigma, group, poseInGroup } = scans.get(id) ?? {};
      return {
        name,
        file: fileOf(id),
        verdict,
        pose: pose ? poseToRows(pose) : null,
        sigma: sigma ? { position: sigma.position, rotation: sigma.rotation } : null,
        group,
        ...(!pose && poseInGroup && { poseInGroup: poseToRows(poseInGroup) }),
        ...(targets && { spheres: targets.spheres }),
      };
    }),
    links: project.links.map((link) => {
      const { candidates, precision, fit, targets } = link;
      return {
        from: placeOf(link.from),
        to: placeOf(link.to),
        verdict: asSurveyLink(link).verdict,
        reason: explainLink(link),
        role: outcomes.get(link)?.role,
        misclosure: outcomes.get(link)?.misclosure,
        method: candidates[0]?.method ?? null,
        overlap: candidates[0]?.overlap ?? 0,
        conflict: candidates[0]?.conflict ?? null,
        rms: precision?.rms ?? null,
        sigmaNaught: precision?.sigmaNaught ?? null,
        weakest: precision && weakDirection(precision),
        fit: fit ?? null,
        ...(targets && { targets: targets.matches, warnings: targets.warnings }),
        candidates: candidates.map((candidate) => ({
          ...candidate,
          transform: poseToRows(candidate.transform),
        })),
      };
    }),
  };
}

function millimetres(metres?: number | null): string {
  return typeof metres === 'number' ? (1000 * metres).toFixed(2) : '';
}

export function printSurvey(project: Project): void {
  const { scans, outcomes } = standingOf(project);
  printTable(
    ['Scan', 'Verdict', 'x', 'y', 'z', 'Sigma mm'],
    project.scans.map(({ id, name }) => {
      const { status = 'unplaced', pose, sigma } = scans.get(id) ?? {};
      const position = pose?.translation.map((part) => part.toFixed(4)) ?? ['', '', ''];
      return [name, status, ...position, millimetres(sigma && length(sigma.position))];
    }),
  );
  process.stdout.write('\n');
  printTable(
    ['Link', 'Verdict', 'Overlap', 'RMS mm', 'Lines', 'Planes mm', 'Loop mm', 'Reason'],
    project.links.map((link) => [
      scansOf(project, link)
        .map(({ name }) => name)
        .join(' to '),
      asSurveyLink(link).verdict,
      `${Math.round(100 * (link.candidates[0]?.overlap ?? 0))}%`,
      millimetres(link.precision?.rms),
      String(link.fit?.after.matchingLines ?? ''),
      millimetres(link.fit?.after.planeDistance),
      millimetres(outcomes.get(link)?.misclosure?.metres),
      explainLink(link),
    ]),
  );
  printTargets(project);
  const onlyPose = project.scans.length === 2 && scans.get(project.scans[1].id)?.pose;
  if (onlyPose) process.stdout.write(`\n${matrixText(onlyPose)}`);
}

function printTargets(project: Project): void {
  const label = (scanId: number, id: number): string => {
    const scan = findScan(project, scanId);
    return `${scan?.name} ${scan?.targets?.spheres.find((target) => target.id === id)?.name}`;
  };
  const rows = project.links.flatMap(({ from, to, targets }) =>
    (targets?.matches ?? []).map(({ sourceId, targetId, residual, used }) => [
      label(from, sourceId),
      label(to, targetId),
      ...residual.map((part) => (Math.round(1e4 * part) / 10).toFixed(1)),
      used ? '' : 'left out',
    ]),
  );
  if (rows.length === 0) return;
  process.stdout.write('\n');
  printTable(['Target', 'Is', 'dx mm', 'dy mm', 'dz mm', ''], rows);
  for (const link of project.links) {
    const subject = scansOf(project, link)
      .map(({ name }) => name)
      .join(' to ');
    for (const warning of link.targets?.warnings ?? []) printWarning(`${subject}: ${warning}`);
  }
}
