import { expect, it } from 'vitest';
import { compose, shift, turnAbout } from '../math/pose.ts';
import { distance } from '../math/vector.ts';
import { typicalPart } from '../shapes/csg/build.ts';
import { kindOf } from '../shapes/csg/catalogue.ts';
import { VESSEL } from '../shapes/csg/testing/user-kind.ts';
import { contradiction, projectSchema } from './file/project-schema.ts';
import { modelToExport } from './model-export/model-of-project.ts';
import { assemblyOf, withFoundPart, withKinds, withMovedPart, withPipeRuns } from './part-edits.ts';
import { removeScan } from './scan-edits.ts';
import {
  anchor,
  modelPoses,
  placedParts,
  removeModels,
  setModelStatus,
  withDetected,
} from './shape-edits.ts';
import { candidateAt, linkOf, projectOf } from './testing/projects.ts';

const TURNED = compose(shift([5, 1, 0]), turnAbout([0, 0, 0], [0, 0, 1]));
const site = projectOf(2, { ...linkOf(1, 0, 'confident'), candidates: [candidateAt(TURNED)] });

/** Each a metre long, along x. */
const pipeAt = (x, id = '') => ({
  part: { ...typicalPart(kindOf('pipe')), id, pose: shift([x, 0, 1]) },
  sigma: {
    dimensions: { radius: 1e-4, length: null },
    position: [null, 1e-4, 1e-4],
    orientation: [null, 0.1, 0.1],
  },
  points: 500,
  rms: 0.002,
});
const cylinderAt = (x) => {
  const shape = { kind: 'cylinder', start: [x, 0, 1], end: [x + 1, 0, 1], radius: 0.1 };
  return anchor({ shape, sigma: {}, points: 500, rms: 0.002, coverage: null }, 1, modelPoses(site).get(1));
};
const cylinders = [0, 1, 5].map(cylinderAt);
const detected = withDetected(site, [1], cylinders);
const connection = {
  type: 'connection',
  id: 'c',
  first: { part: 'a', port: 'end' },
  second: { part: 'b', port: 'start' },
};
const joined = withPipeRuns(detected, detected.shapes, [
  { parts: [pipeAt(0, 'a'), pipeAt(1, 'b')], constraints: [connection], sources: [0, 1] },
]);
const ids = (records) => records.map(({ id }) => id);

it('a pipe run takes the places and ids of its shapes, which are not detected again', () => {
  expect([ids(joined.shapes), ids(joined.parts)]).toEqual([[3], [1, 2]]);
  expect(joined.constraints).toMatchObject([{ first: { part: '1' }, second: { part: '2' } }]);
  expect(withDetected(joined, [1], cylinders).shapes).toHaveLength(1);
  expect(modelToExport(joined).parts.map(({ name }) => name)).toEqual(['Pipe 1', 'Pipe 2']);
});

it('a part replaces what it covers, unless that is accepted', () => {
  expect(ids(withFoundPart(detected, pipeAt(5), 4, 0).shapes)).toEqual([1, 2]);
  expect(ids(withFoundPart(setModelStatus(detected, [3], 'accepted'), pipeAt(5), 4, 0).shapes)).toEqual([
    1, 2, 3,
  ]);
  expect(ids(withFoundPart(joined, pipeAt(1), 4, 0).parts)).toEqual([1, 4]);
});

it('constraints join parts into assemblies, and go with their parts', () => {
  const more = withFoundPart(joined, pipeAt(5), 4, 0);
  expect([2, 4].map((id) => ids(assemblyOf(more, id).parts))).toEqual([[1, 2], [4]]);
  expect(assemblyOf(more, 4).constraints).toEqual([]);
  expect(removeModels(more, [1]).constraints).toEqual([]);
});

it('a part stays in place when its scan is removed, and loses its sigmas when it is moved', () => {
  const [, kept] = placedParts(removeScan(joined, 1));
  expect(kept.scanId).toBe(0);
  expect(distance(kept.part.pose.translation, [1, 0, 1])).toBeLessThan(1e-9);
  const [moved] = placedParts(withMovedPart(joined, 1, shift([2, 3, 4])));
  expect(distance(moved.part.pose.translation, [2, 3, 4])).toBeLessThan(1e-9);
  expect(moved).toMatchObject({ fittedTo: null, sigma: { dimensions: { radius: null } } });
});

it('parts, constraints and kinds are read back, and damage to them is named', () => {
  const saved = JSON.parse(JSON.stringify(withKinds(joined, [VESSEL])));
  const { parts, constraints, catalogue } = saved;
  expect(projectSchema.parse(saved)).toMatchObject({ parts, constraints, catalogue });
  expect(contradiction(saved)).toBeUndefined();
  expect(contradiction({ ...saved, parts: parts.slice(1) })).toMatch(/constraint/);
  const bare = { ...parts[0], part: { ...parts[0].part, dimensions: {} } };
  expect(projectSchema.safeParse({ ...saved, parts: [bare] }).error.message).toMatch(/each dimension/);
});
