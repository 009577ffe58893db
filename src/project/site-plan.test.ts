import { expect, test } from 'vitest';
import { poseThrough, shift } from '../math/pose.ts';
import { rotationFromVector } from '../math/rotation.ts';
import { pairsOf } from '../math/selection.ts';
import { distance, ZERO } from '../math/vector.ts';
import { EMPTY_PROJECT } from './project.ts';
import { sitePlanOf } from './site-plan.ts';
import { controlledProject, ringProject } from './testing/surveyed-projects.ts';

const SHEET = { width: 600, height: 400 };
const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const scaleOf = ({ scaleBar }) => scaleBar.length / Number.parseFloat(scaleBar.text);
const isInside = ({ x, y }, box) => x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height;

test('the scale bar measures the plan, and north is up on a national grid', () => {
  const plan = sitePlanOf(controlledProject(), SHEET);
  const [a, b] = plan.stations;
  const [east, north] = [0, 1].map((axis) => b.figures.position[axis] - a.figures.position[axis]);
  expect(b.x - a.x).toBeCloseTo(scaleOf(plan) * east, 4);
  expect(a.y - b.y).toBeCloseTo(scaleOf(plan) * north, 4);
  expect(plan.axisNames).toEqual(['east', 'north']);
  expect(plan.points.map(({ label }) => label.text)).toEqual(['CP1', 'CP2', 'CP3', 'CP4', 'CP5']);
  expect(plan.height).toBeLessThanOrEqual(SHEET.height);
});

test('a survey with y up gives the same plan', () => {
  const project = ringProject(5);
  const filePose = poseThrough(rotationFromVector([-Math.PI / 2, 0, 0]), ZERO, ZERO);
  const scans = project.scans.with(0, { ...project.scans[0], filePose, up: [0, 0, 1] });
  const [upright, lying] = [project, { ...project, scans }].map((each) => sitePlanOf(each, SHEET));
  expect(lying.axisNames).toEqual(['x', '−z']);
  for (const [index, station] of lying.stations.entries())
    expect(gap(station, upright.stations[index])).toBeLessThan(1e-6);
});

test('an ellipse lies along the loose direction, at 95% and the stated enlargement', () => {
  const project = ringProject(2, ({ link }) => {
    const loose = link(1, 0, { sigma: 1e-6 });
    for (const row of [3, 4])
      for (const column of [3, 4]) loose.precision.covariance[row][column] += 0.002 ** 2 / 2;
    return [loose];
  });
  const plan = sitePlanOf(project, SHEET);
  const [reference, { ellipse }] = plan.stations;
  expect(reference.ellipse).toBeNull();
  expect(ellipse.angle).toBeCloseTo(-45, 1);
  expect(ellipse.major / plan.magnification / scaleOf(plan)).toBeCloseTo(2.448 * 0.002, 5);
  expect(String(plan.magnification)).toMatch(/^[125]0*$/);
});

test('groups stand apart, and labels are clear of each other', () => {
  const project = ringProject(60, ({ ring }) => ring().filter((_, at) => at < 45 || at === 50));
  const plan = sitePlanOf(project, SHEET, 10);
  expect(plan.groups).toHaveLength(14);
  for (const station of plan.stations)
    expect(plan.groups.map((box) => isInside(station, box)).indexOf(true)).toBe(station.figures.group);
  const labels = plan.stations.flatMap(({ label }) => label ?? []);
  expect(labels.length).toBeGreaterThan(30);
  for (const [a, b] of pairsOf(labels.toSorted((first, second) => first.x - second.x)))
    expect(Math.abs(a.y - b.y) >= 10 || b.x - a.x >= 5.5 * a.text.length).toBe(true);
});

test('labels leave out what all long names begin with', () => {
  const project = ringProject(3);
  const scans = project.scans.map((scan) => ({ ...scan, name: `North_hall_10${scan.id}` }));
  const { stations, namePrefix } = sitePlanOf({ ...project, scans }, SHEET);
  expect([namePrefix, ...stations.map(({ label }) => label.text)]).toEqual([
    'North_hall_',
    '100',
    '101',
    '102',
  ]);
});

test('stations at one spot, or none, do no harm', () => {
  const project = ringProject(2, ({ link }) => {
    const own = link(1, 0);
    return [{ ...own, candidates: [{ ...own.candidates[0], transform: shift(ZERO) }] }];
  });
  const { stations, scaleBar } = sitePlanOf(project, SHEET);
  expect(distance(stations[1].figures.position, ZERO)).toBeLessThan(1e-9);
  expect([stations[1].x, stations[1].y, scaleBar.length].every(Number.isFinite)).toBe(true);
  expect(sitePlanOf(EMPTY_PROJECT, SHEET)).toBeNull();
});
