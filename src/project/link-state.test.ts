import { expect, test } from 'vitest';
import { pairsOf } from '../math/selection.ts';
import { REVEALED } from '../registration/network/survey.ts';
import { explainLinkState, linkStateOf, loopTransformOf, strayGroupsOf } from './link-state.ts';
import { linkOf, projectOf } from './testing/projects.ts';

/** Scans that stand a metre apart in a row. */
const right = (from, to, verdict = 'confident') => linkOf(from, to, verdict, from - to);
const statesOf = (project) => project.links.map((link) => linkStateOf(project, link));

test('a wrong link is named with its misclosure, and the loops say where its scan belongs', () => {
  const [, ...others] = pairsOf([0, 1, 2, 3]).map(([to, from]) => right(from, to));
  const wrong = linkOf(1, 0, 'confident', 4);
  const project = projectOf(4, wrong, ...others);
  expect(statesOf(project)).toEqual(['wrong', ...others.map(() => 'confident')]);
  expect(explainLinkState(project, wrong)).toContain('misses by 3 m');
  expect(loopTransformOf(project, wrong)?.translation[0]).toBeCloseTo(1, 6);
  expect(loopTransformOf(project, others[0])).toBeNull();
});

test('a revealed link counts only while the others put its scans there', () => {
  const closing = right(2, 0);
  const revealed = { ...closing, candidates: [{ ...closing.candidates[0], method: REVEALED }] };
  const locked = { ...right(1, 0), decision: 'accepted', locked: true };
  expect(statesOf(projectOf(3, locked, right(2, 1), revealed))).toEqual(['locked', 'confident', 'revealed']);
  expect(statesOf(projectOf(3, locked, linkOf(2, 1, 'confident', 5), revealed)).at(-1)).toBe('unused');
});

test('scans without a way to the reference are listed by group', () => {
  const project = projectOf(5, right(1, 0), right(2, 1, 'unplaced'), right(3, 2), right(4, 0, 'unplaced'));
  expect(strayGroupsOf(project).map((group) => group.map(({ id }) => id))).toEqual([[2, 3], [4]]);
});
