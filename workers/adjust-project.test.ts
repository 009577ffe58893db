import { beforeAll, expect, it } from 'vitest';
import { compose, invert, shift, transformPoint } from '../src/math/pose.ts';
import { distance } from '../src/math/vector.ts';
import { standingOf } from '../src/project/standing.ts';
import { projectOf } from '../src/project/testing/projects.ts';
import { sharesOf } from '../src/registration/objects/adjust-survey.ts';
import { mixedRack, scanRack } from '../src/registration/objects/testing/racks.ts';
import { adjustWithObjects } from './adjust-project.ts';
import { searchPair } from './link-project.ts';
import { registrationJobs } from './registration-jobs.ts';

const scans = scanRack(mixedRack(3), {
  places: [
    [-4, 0],
    [4, 0.3],
    [-3.6, 1.6],
  ],
  withGround: true,
});
const searched = [];
const pool = {
  async run(name, input) {
    if (name !== 'findObjects') return registrationJobs[name](input, () => {});
    searched.push(input.scan.scan.name);
    return scans.find(({ scan }) => scan.surfels === input.scan.surfels).scan.objects;
  },
};
const workspaceOf = (project) => ({
  pool,
  project,
  preparedOf: async ({ id }) => ({ ...scans[id].scan, objects: undefined }),
});
const errorOf = (project, id) =>
  distance(
    transformPoint(standingOf(project).scans.get(id).pose, [4, 0, 0]),
    transformPoint(compose(invert(scans[0].pose), scans[id].pose), [4, 0, 0]),
  );
const sigmaOf = (project, id) => Math.hypot(...standingOf(project).scans.get(id).sigma.position);

let links = [];
beforeAll(async () => {
  const pairs = [
    { from: 1, to: 0 },
    { from: 2, to: 1 },
    { from: 2, to: 0 },
  ];
  links = await Promise.all(
    pairs.map(async (pair) => ({
      ...(await searchPair(workspaceOf(projectOf(3)), pair, 'objects', {})),
      ...pair,
      decision: 'automatic',
      pickedPairs: [],
    })),
  );
}, 60_000);

it('adjusts scans and shapes together, and finds the objects of each scan once', async () => {
  const [first, ...rest] = links;
  const off = {
    ...first,
    candidates: [
      { ...first.candidates[0], transform: compose(shift([0.001, 0, 0]), first.candidates[0].transform) },
    ],
  };
  const before = projectOf(3, off, rest[0]);
  expect(errorOf(before, 2)).toBeGreaterThan(0.0007);
  const { project, summary } = await adjustWithObjects(workspaceOf(before));
  for (const id of [1, 2]) expect(errorOf(project, id)).toBeLessThan(0.0004);
  expect(summary).toMatchObject({ adjustedLinks: 2, keptLinks: 0 });
  expect(summary.text).toMatch(/^Adjusted 2 links with 8 round objects and 1 plane\./);
  const ball = summary.objects.find(({ shape }) => shape.kind === 'sphere' && shape.radius > 0.3);
  expect(ball.scanIds).toEqual([0, 1, 2]);
  expect(ball.sigma.radius).toBeLessThan(0.0003);
  expect(Math.abs(ball.shape.radius - 0.35)).toBeLessThan(4 * ball.sigma.radius);
  expect(searched).toHaveLength(3);
});

it('counts nothing twice: neither in a loop, nor when it is run again', async () => {
  const star = (await adjustWithObjects(workspaceOf(projectOf(3, links[0], links[2])))).project;
  const loop = (await adjustWithObjects(workspaceOf(projectOf(3, ...links)))).project;
  const again = (await adjustWithObjects(workspaceOf(loop))).project;
  expect(sigmaOf(loop, 1) / sigmaOf(star, 1)).toBeGreaterThan(0.9);
  expect(sigmaOf(again, 1) / sigmaOf(loop, 1)).toBeCloseTo(1, 1);
  const chainAndTriangle = [
    [1, 0],
    [2, 1],
    [2, 0],
    [3, 2],
  ].map(([source, target]) => ({ source, target }));
  expect(sharesOf(4, chainAndTriangle).map((share) => share.toFixed(3))).toEqual([
    '0.667',
    '0.667',
    '0.667',
    '1.000',
  ]);
});

it('leaves alone what the user decided, and says when there is nothing to do', async () => {
  const accepted = { ...links[0], decision: 'accepted' };
  const { project, summary } = await adjustWithObjects(workspaceOf(projectOf(3, accepted, links[1])));
  expect(project.links[0]).toBe(accepted);
  expect(summary).toMatchObject({ adjustedLinks: 1, keptLinks: 1 });
  const unlinked = projectOf(3);
  const nothing = await adjustWithObjects(workspaceOf(unlinked));
  expect(nothing.project).toBe(unlinked);
  expect(nothing.summary.text).toMatch(/Register the scans/);
});
