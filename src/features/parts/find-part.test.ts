import { expect, it } from 'vitest';
import { Random } from '../../math/random.ts';
import { dot, normalize } from '../../math/vector.ts';
import { CATALOGUE, kindOf } from '../../shapes/csg/catalogue.ts';
import { pointsOn, somePart } from '../../shapes/csg/testing/sampled-parts.ts';
import { findPart } from './find-part.ts';

const sorted = (dimensions) => Object.values(dimensions).sort((a, b) => a - b);

// The others are found in the tests of suggestions, of scans and of the command line.
const KINDS = CATALOGUE.filter(({ id }) => !['pipe', 'tee', 'flanged-tee', 'flange', 'box'].includes(id));

it.each(KINDS)('finds a $name among stray points', (kind) => {
  const random = new Random(kind.id.length);
  const factor = (name) => (name === 'angle' ? 0.7 : 1.3 * random.between(0.88, 1.12));
  const dimensions = Object.fromEntries(
    kind.dimensions.map(({ name, typical }) => [name, typical * factor(name)]),
  );
  const truth = somePart(kind, dimensions, 2, [2_600_000, 1_200_000, 400]);
  const found = findPart(pointsOn(truth, { count: 2000, noise: 0.001, strays: 0.1 }), [kind]);
  // Sorted, since a symmetric part may be found with two dimensions exchanged.
  expect(sorted(found.part.dimensions)).toEqual(
    sorted(dimensions).map((value) => expect.closeTo(value, value > 5 ? 0 : 2.2)),
  );
  expect(found.points).toBeGreaterThan(1990);
});

it('tells the back of a flange from its face, seen from one side', () => {
  const flange = somePart('flange', { flangeThickness: 0.045 });
  const view = normalize([1, 2, 1]);
  const found = findPart(pointsOn(flange, { count: 5000, shows: (_, normal) => dot(normal, view) > 0 }), [
    flange.kind,
  ]);
  expect(found.sigma.dimensions.flangeThickness).toBeNull();
  expect(found.part.dimensions).toMatchObject({
    flangeRadius: expect.closeTo(0.165, 2.7),
    flangeThickness: expect.closeTo(0.045, 2),
  });
});

it.each(['pipe', 'tee'])('suggests a %s before the kinds that can mimic it', (id) => {
  const found = findPart(
    pointsOn(somePart(id)),
    ['tee', 'reducer', 'pipe'].map((other) => kindOf(other)),
  );
  expect([found.part.kind.id, found.suggestions[0].kind]).toEqual([id, id]);
});

it('says why points give no part', () => {
  const box = [kindOf('box')];
  expect(findPart(new Float64Array(30), box).reason).toMatch(/at least 50 points, and there are 10/);
  expect(findPart(new Float64Array(300), box).reason).toMatch(/do not form a surface/);
  expect(findPart(pointsOn(somePart('pipe-bend'), { noise: 0.0005 }), box).reason).toMatch(
    /do not look like/,
  );
  const random = new Random(1);
  expect(
    findPart(
      new Float64Array(3000).map(() => random.next()),
      box,
    ).part,
  ).toBeNull();
  expect(
    findPart(
      new Float64Array(3000).map((_, index) => Math.floor(index / 3)),
      box,
    ).part,
  ).toBeNull();
});
