import { poseThrough, transformPoint } from '../../math/pose.ts';
import { rotationFromVector } from '../../math/rotation.ts';
import { ZERO } from '../../math/vector.ts';
import { ringSurvey } from '../../registration/network/testing/surveys.ts';
import { loadControl } from '../control-edits.ts';
import { projectOf } from './projects.ts';

export const SITE_FROM_SURVEY = poseThrough(rotationFromVector([0, 0, 2]), ZERO, [512_000, 5_403_000, 310]);

export const TARGETS = [
  [3, 1, 0.2],
  [-4, 6, 1],
  [-9, -2, -0.5],
  [1, -7, 0.6],
  [8, -3, 1.4],
];

/** Half of the distances lie within 2 mm, and all within 4 mm. */
const DETAILS = {
  spread: 5,
  scale: 1,
  subpatches: [],
  histogram: { binWidth: 0.002, counts: [1, 1, 1, 1], total: 4 },
};

/** A ring of scans as a project. `linksOf` chooses its links, given the means of `ringSurvey`. */
export function ringProject(count, linksOf = ({ ring }) => ring(), targets = []) {
  const survey = ringSurvey(count);
  const links = linksOf(survey).map((link) => ({
    decision: 'automatic',
    pickedPairs: [],
    ...link,
    precision: link.precision && { ...link.precision, details: DETAILS },
  }));
  const project = projectOf(count, ...links);
  const stations = survey.stations(targets);
  const scans = project.scans.map((scan, id) => {
    const spheres = stations[id].targets.map((target) => ({ ...target, name: `T${target.id}` }));
    return { ...scan, station: ZERO, targets: { spheres, searches: [], notes: [] } };
  });
  return { ...project, scans };
}

export const controlRecords = (targets = TARGETS) =>
  targets.map((target, index) => ({
    name: `CP${index + 1}`,
    position: transformPoint(SITE_FROM_SURVEY, target),
    sigma: 0.001,
    isCheck: null,
  }));

export const controlledProject = (records = controlRecords()) =>
  loadControl(ringProject(4, undefined, TARGETS), records);
