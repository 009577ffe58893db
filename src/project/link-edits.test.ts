import { expect, test } from 'vitest';
import { type Pose, shift } from '../math/pose.ts';
import {
  addAutomaticLink,
  clearAutomaticLinks,
  placedByHand,
  putLink,
  scanToPickOn,
  withPickedPoint,
  withResult,
} from './link-edits.ts';
import { removeScan, renameScan, setScanUnit } from './scan-edits.ts';
import { linkOf, projectOf } from './testing/projects.ts';

const found = linkOf(1, 0, 'confident', 5);
const shifts = (link) => link.candidates.map(({ transform }) => transform.translation[0]);
const isSame = (a: Pose, b: Pose) => Math.abs(a.translation[0] - b.translation[0]) < 0.1;

test('an automatic result lands despite edits that have nothing to do with it', () => {
  const basis = projectOf(3);
  const edited = removeScan(renameScan(basis, 1, 'east'), 2);
  expect(addAutomaticLink(edited, basis, found)).toEqual({ ...edited, links: [found] });
});

test.each([
  ['a scan has gone', (project) => removeScan(project, 0)],
  ['a unit has changed', (project) => setScanUnit(project, 1, 'ft')],
  [
    'the pair has a newer link, the other way round',
    (project) => putLink(project, linkOf(0, 1, 'ambiguous')),
  ],
])('an automatic result is dropped when %s', (_, edit) => {
  const basis = projectOf(2);
  const edited = edit(basis);
  expect(addAutomaticLink(edited, basis, found)).toBe(edited);
});

test.each(['accepted', 'adjusted', 'rejected'] as const)(
  'automatic runs leave a link that is %s',
  (decision) => {
    const held = { ...linkOf(1, 0, 'ambiguous'), decision };
    const cleared = clearAutomaticLinks(projectOf(3, held, linkOf(2, 0, 'confident')));
    expect(cleared.links).toEqual([held]);
    expect(addAutomaticLink(cleared, cleared, found)).toBe(cleared);
  },
);

test('rivals outlast moves and snaps, while the poses passed on the way do not', () => {
  const moved = placedByHand(placedByHand(found, shift([2, 0, 0]), ''), shift([3, 0, 0]), '');
  expect(shifts(moved)).toEqual([3, 5]);
  expect(shifts(withResult(moved, linkOf(1, 0, 'ambiguous', 3.02), 'adjusted', isSame))).toEqual([3.02, 5]);
  expect(shifts(withResult(moved, linkOf(1, 0, 'ambiguous', 5.01), 'adjusted', isSame))).toEqual([5.01]);
});

test('points are picked by turns', () => {
  const half = withPickedPoint(found, [1, 1, 1]);
  const whole = withPickedPoint(half, [2, 2, 2]);
  expect([found, half, whole].map(scanToPickOn)).toEqual([1, 0, 1]);
  expect(whole.pickedPairs).toEqual([{ source: [1, 1, 1], target: [2, 2, 2] }]);
});
