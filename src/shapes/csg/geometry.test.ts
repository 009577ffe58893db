import { describe, expect, it } from 'vitest';
import { Random } from '../../math/random.ts';
import { indices } from '../../math/selection.ts';
import { unitVector } from '../../math/span.ts';
import { cross, dot, vectorAt } from '../../math/vector.ts';
import { meshContacts } from './approximate-distances.ts';
import { typicalPart } from './build.ts';
import { CATALOGUE, kindOf } from './catalogue.ts';
import { exactContacts } from './exact-distance.ts';
import { distanceToPart } from './part-geometry.ts';
import { meshOfPart, meshOfSolid } from './part-mesh.ts';
import { PlacedPart } from './placed-part.ts';
import { pointsOn, somePart } from './testing/sampled-parts.ts';

function volumeAndGaps({ positions, indices: corners }) {
  const edges = new Map();
  let volume = 0;
  for (let first = 0; first < corners.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, corners[first + corner]));
    volume += dot(a, cross(b, c)) / 6;
    for (const [from, to] of [
      [a, b],
      [b, c],
      [c, a],
    ]) {
      edges.set(`${from} ${to}`, (edges.get(`${from} ${to}`) ?? 0) + 1);
      edges.set(`${to} ${from}`, (edges.get(`${to} ${from}`) ?? 0) - 1);
    }
  }
  return { volume, gaps: [...edges.values()].filter(Boolean).length };
}

describe.each(CATALOGUE)('$name', (kind) => {
  const part = somePart(kind);
  const placed = new PlacedPart(part);
  const scattered = pointsOn(part, { count: 120, noise: 0.08 * placed.size });
  const points = indices(scattered.length / 3).map((index) => vectorAt(scattered, index));

  it('has a watertight mesh', () => {
    const { volume, gaps } = volumeAndGaps(meshOfPart(part, 16));
    expect(gaps).toBe(0);
    expect(volume).toBeGreaterThan(0);
  });

  it('has an exact distance that a search of all facets confirms', () => {
    const [exact, faceted] = [exactContacts(placed.boundary, placed.size), meshContacts(placed)];
    // A chord of 32 lies half a percent of the radius inside its circle.
    for (const point of points.map((point) => placed.toLocal(point)))
      expect(Math.abs(Math.abs(exact(point).distance) - Math.abs(faceted(point).distance))).toBeLessThan(
        0.007 * placed.size,
      );
  });

  it('has derivatives that match finite differences', () => {
    const step = 1e-5;
    const nudged = indices(placed.parameters).map((parameter) =>
      [-step, step].map((by) =>
        distanceToPart(placed.moved(unitVector(placed.parameters, parameter).map((unit) => unit * by)).part),
      ),
    );
    for (const point of points.filter((_, index) => index % 10 === 0)) {
      const contact = exactContacts(placed.boundary, placed.size)(placed.toLocal(point));
      const slopes = new Float64Array(placed.parameters);
      for (const [rank, face] of contact.faces.entries())
        placed.addSlopes(face, contact.point, contact.shares[rank], slopes);
      for (const [parameter, [below, above]] of nudged.entries())
        expect(slopes[parameter]).toBeCloseTo((above(...point) - below(...point)) / (2 * step), 2);
    }
  });
});

it('buried faces attract nothing', () => {
  // On the branch's buried cap and wall, and where an elbow butts against its leg.
  expect(distanceToPart(typicalPart(kindOf('tee')))(0, 0, 0)).toBeCloseTo(-0.1, 9);
  expect(distanceToPart(typicalPart(kindOf('tee')))(0.08, 0.01, 0)).toBeCloseTo(-0.09, 9);
  expect(distanceToPart(typicalPart(kindOf('pipe-bend')))(0.32, 0, 0)).toBeCloseTo(-0.08, 9);
});

it('meshes enclose the volumes that geometry gives', () => {
  const ball = { type: 'sphere', center: [0, 0, 0], radius: 1 };
  const ring = {
    type: 'torus',
    center: [0, 0, 0],
    axis: [0, 0, 1],
    arcStart: [1, 0, 0],
    majorRadius: 2,
    minorRadius: 1,
  };
  const cases = [
    [meshOfPart(somePart('cylinder-intersection', { radius: 1 })), 16 / 3],
    [meshOfPart(somePart('l-profile')), 0.5 * 0.02 * 0.28],
    [
      meshOfSolid({
        type: 'difference',
        children: [ball, { type: 'box', center: [1, 1, 1], sides: [2, 2, 2] }],
      }),
      (7 * Math.PI) / 6,
    ],
    [meshOfSolid({ ...ring, arc: 270 }), 3 * Math.PI ** 2],
    [meshOfSolid({ ...ring, arc: 360 }), 4 * Math.PI ** 2],
    [
      meshOfSolid({
        type: 'cone',
        start: [0, 0, 0],
        axis: [1, 2, 3],
        length: 3,
        startRadius: 1,
        endRadius: 0,
      }),
      Math.PI,
    ],
  ];
  for (const [mesh, expected] of cases) {
    const { volume, gaps } = volumeAndGaps(mesh);
    expect(Math.abs(volume / expected - 1)).toBeLessThan(0.01);
    expect(gaps).toBe(0);
  }
});

it('meshes stay watertight at dimensions drawn by lot', () => {
  const random = new Random(1);
  for (const kind of CATALOGUE) {
    const dimensions = Object.fromEntries(
      kind.dimensions.map(({ name, typical }) => [name, typical * random.between(0.9, 1.1)]),
    );
    expect(volumeAndGaps(meshOfPart(somePart(kind, dimensions), 20)).gaps, kind.id).toBe(0);
  }
});
