import { poseToRows } from '../math/pose.ts';
import type { Project } from '../project/project.ts';
import { explainLink, standingOf } from '../project/standing.ts';
import { asSurveyLink } from '../project/survey.ts';
import { type LinkFigures, linkFiguresOf, stationFiguresOf } from '../project/survey-figures.ts';
import { controlFiguresOf } from '../project/survey-figures-control.ts';
import { summaryOf } from '../project/survey-figures-summary.ts';

/** Scans are known by their place in `order`, which lists their ids as the user gave them. */
export function surveyJson(
  project: Project,
  order: readonly number[],
  fileOf: (id: number) => string,
): unknown {
  const { network } = standingOf(project);
  const placeOf = (id: number): number => order.indexOf(id);
  const stations = stationFiguresOf(project).toSorted((a, b) => placeOf(a.scan.id) - placeOf(b.scan.id));
  return {
    summary: { tolerance: project.settings.tolerance, ...summaryOf(project) },
    reference: placeOf(project.scans[0].id),
    scans: stations.map(({ scan, verdict, pose, sigma, uncertainty, checked, group, poseInGroup }) => ({
      name: scan.name,
      file: fileOf(scan.id),
      verdict,
      pose: pose && poseToRows(pose),
      sigma: sigma && { position: sigma.position, rotation: sigma.rotation },
      uncertainty,
      checked,
      group,
      ...(!pose && { poseInGroup: poseToRows(poseInGroup) }),
      ...(scan.targets && { spheres: scan.targets.spheres }),
    })),
    links: linkFiguresOf(project).map((figures) => ({
      from: placeOf(figures.link.from),
      to: placeOf(figures.link.to),
      ...linkJson(figures),
    })),
    ...(project.control.length > 0 && {
      control: {
        applied: network.onControl,
        notes: network.controlNotes,
        points: controlFiguresOf(project).map(({ point, role, position, residual, sightings }) => ({
          name: point.name,
          role,
          position,
          sigma: point.sigma,
          residual,
          seenIn: sightings.map(({ scanId }) => placeOf(scanId)),
        })),
      },
    }),
  };
}

function linkJson({ link, role, quality, misclosure, shareWithin, weakest }: LinkFigures): object {
  const { candidates, precision, fit, targets, objects } = link;
  return {
    verdict: asSurveyLink(link).verdict,
    reason: explainLink(link),
    role,
    quality,
    misclosure,
    method: candidates[0]?.method ?? null,
    overlap: candidates[0]?.overlap ?? 0,
    conflict: candidates[0]?.conflict ?? null,
    rms: precision?.rms ?? null,
    sigmaNaught: precision?.sigmaNaught ?? null,
    shareWithin,
    weakest,
    scale: precision?.details?.scale ?? null,
    patches: precision?.details?.subpatches.length ?? 0,
    fit: fit ?? null,
    ...(targets && { targets: targets.matches, warnings: targets.warnings }),
    ...(objects && { objects: { common: objects.common, joint: objects.joint } }),
    candidates: candidates.map((candidate) => ({ ...candidate, transform: poseToRows(candidate.transform) })),
  };
}
