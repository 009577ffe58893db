import { expect, test } from 'vitest';
import { solveNetwork } from '../registration/network/solve-network.ts';
import { EMPTY_PROJECT, type Project, pairKey } from './project.ts';
import { makeReference } from './scan-edits.ts';
import { solveAhead, standingOf } from './standing.ts';
import { surveyOf } from './survey.ts';
import { linkOf, projectOf, withScan } from './testing/projects.ts';

const statuses = (project: Project) =>
  project.scans.map(({ id }) => standingOf(project).scans.get(id)?.status);
const xOf = (project: Project, id: number) => standingOf(project).scans.get(id)?.pose?.translation[0];

test('an empty project has nothing to settle', () => {
  expect(standingOf(EMPTY_PROJECT)).toMatchObject({ scans: new Map(), doubtful: [], spare: [] });
});

test('a doubt passes down the chain until its link is accepted', () => {
  const [first, second] = [linkOf(1, 0, 'ambiguous'), linkOf(2, 1, 'confident', 2)];
  expect(statuses(projectOf(4, first, second))).toEqual(['reference', 'ambiguous', 'ambiguous', 'waiting']);
  const settled = projectOf(3, { ...first, decision: 'accepted' }, second);
  expect(statuses(settled)).toEqual(['reference', 'confident', 'confident']);
  expect(xOf(settled, 2)).toBe(3);
  expect(xOf(makeReference(settled, 2), 0)).toBe(-3);
});

test('an accepted link outranks better scores, and a rejected one places nothing', () => {
  const others = [linkOf(1, 0, 'confident', 1, 0.95), linkOf(2, 1, 'confident', 1, 0.9)];
  const weak = linkOf(2, 0, 'unplaced', 7, 0.1);
  expect(xOf(projectOf(3, ...others, weak), 2)).toBe(2);
  expect(xOf(projectOf(3, ...others, { ...weak, decision: 'accepted' }), 2)).toBe(7);
  expect(statuses(projectOf(2, { ...others[0], decision: 'rejected' }))).toEqual(['reference', 'unplaced']);
});

test('only the best link across each gap is doubtful', () => {
  const links = [
    linkOf(1, 0, 'confident'),
    linkOf(2, 0, 'ambiguous', 1, 0.4),
    linkOf(2, 1, 'ambiguous', 1, 0.6),
    linkOf(3, 0, 'unplaced', 1, 0.2),
    linkOf(3, 2, 'unplaced', 1, 0.1),
  ];
  const { doubtful, spare } = standingOf(projectOf(4, ...links));
  expect(doubtful.map(pairKey)).toEqual(['1-2', '0-3']);
  expect(spare.map(pairKey)).toEqual(['0-2', '2-3']);
});

test('a network that was solved elsewhere, or before scans were added, is the one solved afresh', async () => {
  const project = projectOf(4, linkOf(1, 0, 'confident'), linkOf(3, 2, 'confident'));
  await solveAhead(project, async (survey) => structuredClone(solveNetwork(survey)));
  expect(standingOf(project).network.links[1].link).toBe(project.links[1]);
  const grown = withScan(withScan(project, 4), 5);
  expect(standingOf(grown).network).toEqual(solveNetwork(surveyOf(grown)));
  expect(standingOf(grown).network.links).toBe(standingOf(project).network.links);
});
