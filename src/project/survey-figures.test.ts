import { describe, expect, test } from 'vitest';
import { shift, turnAbout } from '../math/pose.ts';
import { Random } from '../math/random.ts';
import { indices } from '../math/selection.ts';
import { add, distance, ZERO } from '../math/vector.ts';
import { misplaced } from '../registration/network/testing/surveys.ts';
import { changeControl, loadControl, removeControl } from './control-edits.ts';
import { errorRadius, linkFiguresOf, stationFiguresOf } from './survey-figures.ts';
import { controlFiguresOf, targetFiguresOf } from './survey-figures-control.ts';
import { summaryOf } from './survey-figures-summary.ts';
import { controlledProject, controlRecords, ringProject } from './testing/surveyed-projects.ts';

const withTolerance = (project, tolerance) => ({ ...project, settings: { ...project.settings, tolerance } });
const qualitiesOf = (project) => linkFiguresOf(project).map(({ quality }) => quality);
const textOf = (project) =>
  summaryOf(project)
    .findings.map(({ text }) => text)
    .join('\n');

describe('a survey', () => {
  test('whose loop closes is within its tolerance, and over a tighter one', () => {
    const project = ringProject(4);
    expect(summaryOf(project)).toMatchObject({ grade: 'within', findings: [], largest: { rms: 0.002 } });
    const tight = withTolerance(project, 0.001);
    expect(summaryOf(tight).grade).toBe('over');
    expect(linkFiguresOf(tight)[0]).toMatchObject({
      quality: 'over',
      shareWithin: 0.25,
      why: expect.stringContaining('RMS is 2 mm'),
    });
  });

  test('with a scan outside the loop is unchecked, and names it', () => {
    const project = ringProject(4, ({ link }) => [link(1, 0), link(2, 1), link(2, 0), link(3, 2)]);
    expect(qualitiesOf(project)).toEqual(['within', 'within', 'within', 'unchecked']);
    expect(stationFiguresOf(project).map(({ checked }) => checked)).toEqual([true, true, true, false]);
    expect(summaryOf(project).grade).toBe('unchecked');
    expect(textOf(project)).toMatch(/no loop checks: scan 3\.$/);
  });

  test('whose loops were closed by a joint adjustment is not checked by them', () => {
    const project = ringProject(4, ({ ring }) =>
      ring({ objects: { common: 3, surfaces: null, joint: true } }),
    );
    expect(summaryOf(project)).toMatchObject({ grade: 'unchecked', largest: { misclosure: null } });
  });

  const apart = shift([2, 0, 0]);
  test.each([
    [
      'a guess',
      ({ link }) => [link(1, 0), link(2, 1), link(3, 2, { verdict: 'ambiguous' })],
      /guess.*scan 3/,
    ],
    ['an unplaced scan', ({ link }) => [link(1, 0), link(2, 1), link(2, 0)], /not placed: scan 3/],
    ['a group apart', ({ link }) => [link(1, 0), link(3, 2)], /not to the reference: scan 2 and scan 3/],
    [
      'an unrefined link',
      ({ link }) => [link(1, 0), link(2, 1), link(3, 2, { precision: null })],
      /unknown precision/,
    ],
    [
      'an open loop',
      ({ ring }) => ring().map((link, at) => (at ? link : misplaced(link, apart))),
      /does not close/,
    ],
  ])('with %s is not finished', (_, linksOf, finding) => {
    const project = ringProject(4, linksOf);
    expect(summaryOf(project)).toMatchObject({
      grade: 'doubtful',
      headline: expect.not.stringMatching(/within/i),
    });
    expect(textOf(project)).toMatch(finding);
  });

  test('names a wrong link, and does not count its misclosure', () => {
    const project = ringProject(4, ({ ring, link }) => [...ring(), link(3, 1), misplaced(link(2, 0), apart)]);
    expect(qualitiesOf(project).at(-1)).toBe('wrong');
    expect(textOf(project)).toMatch(/wrong.*scan 2 to scan 0/);
    expect(summaryOf(project).largest.misclosure).toBeLessThan(0.003);
  });
});

test.each([
  [1, 1, 1],
  [1, 1, 0],
  [1, 0, 0],
  [3, 1, 0.5],
])('the error radius holds 95 in 100 for sigmas %d, %d, %d', (...sigmas) => {
  const random = new Random(1);
  const radius = errorRadius(sigmas.map((sigma, row) => [0, 0, 0].with(row, sigma ** 2)));
  const inside = indices(20_000).filter(
    () => Math.hypot(...sigmas.map((sigma) => sigma * random.gaussian())) < radius,
  );
  expect(inside.length / 20_000).toBeCloseTo(0.95, 2);
});

test('the weakest direction is given in the project frame', () => {
  const project = ringProject(2, ({ link }) => {
    const loose = link(1, 0);
    loose.precision.covariance[3][3] = 0.004 ** 2;
    return [loose];
  });
  expect(linkFiguresOf(project)[0]).toMatchObject({
    quality: 'over',
    weakest: { words: 'slide along x', notable: true },
  });
  const filePose = turnAbout(ZERO, [0, 0, Math.PI / 2]);
  const turned = { ...project, scans: project.scans.with(0, { ...project.scans[0], filePose }) };
  expect(linkFiguresOf(turned)[0].weakest.words).toBe('slide along y');
});

describe('control', () => {
  const records = controlRecords();
  const offBy = (error) => records.with(1, { ...records[1], position: add(records[1].position, error) });

  test('gives residuals as the scans less the given position', () => {
    const project = changeControl(controlledProject(offBy([0, 0.02, 0])), ['CP2'], { isCheck: true });
    const { role, residual, isOver } = controlFiguresOf(project)[1];
    expect([role, isOver]).toEqual(['check', true]);
    expect(distance(residual, [0, -0.02, 0])).toBeLessThan(0.002);
    expect(summaryOf(project).grade).toBe('over');
    expect(targetFiguresOf(project).map(({ name }) => name)).toEqual(records.map(({ name }) => name));
  });

  test('with a blunder, or with nothing to spare, is not simply within the tolerance', () => {
    expect(summaryOf(controlledProject()).grade).toBe('within');
    expect(summaryOf(controlledProject(offBy([0.03, 0, 0]))).grade).toBe('unchecked');
    expect(summaryOf(controlledProject(offBy([0.5, 0, 0]))).grade).toBe('unchecked');
    expect(summaryOf(controlledProject(records.slice(0, 3))).grade).toBe('unchecked');
    expect(summaryOf(controlledProject(records.slice(0, 2))).grade).toBe('doubtful');
  });

  test('is shown east first, though the file has north first', () => {
    const swapped = records.map((record) => ({
      ...record,
      position: [1, 0, 2].map((axis) => record.position[axis]),
    }));
    expect(controlFiguresOf(controlledProject(swapped))[0].position).toEqual(records[0].position);
  });

  test('that is loaded again keeps picks, and what the file does not say', () => {
    const picked = { scanId: 1, point: [1, 2, 3] };
    const edited = changeControl(controlledProject(), ['CP1'], { picked, isCheck: true, sigma: 0.004 });
    expect(loadControl(edited, records).control[0]).toMatchObject({ picked, isCheck: true, sigma: 0.001 });
    expect(removeControl(edited, ['CP1']).control).toHaveLength(4);
    expect(removeControl(edited, ['other'])).toBe(edited);
  });
});
