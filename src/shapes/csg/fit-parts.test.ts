import { describe, expect, it } from 'vitest';
import { IDENTITY, shift } from '../../math/pose.ts';
import { transpose } from '../../math/rotation.ts';
import { indices } from '../../math/selection.ts';
import { angleBetween, DEGREE, distance, dot, subtract } from '../../math/vector.ts';
import { portsOf } from './build.ts';
import { describeConstraint } from './constraints.ts';
import { fitParts } from './fit-parts.ts';
import { DISTANCES } from './part.ts';
import { transformPart } from './part-geometry.ts';
import { movePart } from './placed-part.ts';
import { pointsOn, somePart } from './testing/sampled-parts.ts';

const nudged = (part, by = 0.003) =>
  movePart(
    part,
    indices(14).map((index) => by * Math.sin(2 * index + 1)),
    0.4,
  );
const axisOf = ({ part }, axis = 0) => transpose(part.pose.rotation)[axis];

it.each(DISTANCES)('the %s distance recovers a flanged tee in map coordinates', (method) => {
  const tee = somePart('flanged-tee', {}, 1, [2_600_000, 5_200_000, 400]);
  const [fit] = fitParts({
    parts: [nudged(tee)],
    points: pointsOn(tee, { count: 1000, strays: 0.1 }),
    distance: method,
  }).parts;
  for (const [name, value] of Object.entries(tee.dimensions))
    expect(Math.abs(fit.part.dimensions[name] - value)).toBeLessThan(0.0015);
  expect(Math.abs(fit.rms / 0.002 - 1)).toBeLessThan(0.1);
});

it('the standard deviations match the true errors', () => {
  const ratios = indices(50).flatMap((seed) => {
    const box = somePart('cylinder-box', {}, seed);
    const [{ part, sigma }] = fitParts({ parts: [box], points: pointsOn(box, { count: 300, seed }) }).parts;
    return Object.entries(box.dimensions).map(
      ([name, value]) => (part.dimensions[name] - value) / sigma.dimensions[name],
    );
  });
  const rms = Math.hypot(...ratios) / Math.sqrt(ratios.length);
  expect(rms).toBeGreaterThan(0.75);
  expect(rms).toBeLessThan(1.25);
});

it('a narrow rim does not swell with the noise', () => {
  const disc = somePart('pipe', { length: 0.035 });
  const [{ part, sigma }] = fitParts({
    parts: [disc],
    points: pointsOn(disc, { count: 8000, noise: 0.004 }),
  }).parts;
  expect(Math.abs(part.dimensions.radius - 0.1)).toBeLessThan(3 * sigma.dimensions.radius);
});

describe('what the points do not show is undetermined', () => {
  it("a capless pipe's length, which stays unless it is trimmed to the points", () => {
    const pipe = somePart('pipe');
    const points = pointsOn(pipe, { shows: (face) => face === 0, strays: 0.1 });
    const [kept] = fitParts({ parts: [pipe], points }).parts;
    expect(kept.sigma).toMatchObject({ dimensions: { length: null, radius: expect.closeTo(0.00005, 4) } });
    expect([kept.sigma.position[0], kept.sigma.orientation[0]]).toEqual([null, null]);
    expect(kept.part.dimensions.length).toBeCloseTo(1, 6);
    const short = { ...pipe, dimensions: { radius: 0.1, length: 0.7 } };
    expect(fitParts({ parts: [short], points, trim: true }).parts[0].part.dimensions.length).toBeCloseTo(
      1,
      1.5,
    );
  });

  it('the thickness of flanges seen from behind, which a trim takes from their rims', () => {
    const elbow = somePart('flanged-elbow');
    const points = pointsOn(elbow, { count: 4000, shows: (face) => face !== 1 && face !== 4 });
    const [{ part, sigma }] = fitParts({ parts: [elbow], points, trim: true }).parts;
    expect(sigma.dimensions.flangeThickness).toBeNull();
    expect(part.dimensions.flangeThickness).toBeCloseTo(0.03, 2);
  });

  it("a box's hidden sides", () => {
    const box = somePart('box');
    const [{ part, sigma }] = fitParts({
      parts: [box],
      points: pointsOn(box, { shows: (face) => face < 3 }),
      trim: true,
    }).parts;
    expect(sigma.dimensions).toEqual({ length: expect.any(Number), width: null, height: null });
    expect(part.dimensions.width).toBeCloseTo(0.4, 2);
  });

  it("a plate's thickness, whose two faces must not share the noise of one", () => {
    const plate = somePart('box', { height: 0.008 });
    const [{ sigma }] = fitParts({
      parts: [plate],
      points: pointsOn(plate, { shows: (face) => face === 5 }),
    }).parts;
    expect(sigma.dimensions.height).toBeNull();
  });
});

describe('constraints', () => {
  // The second pipe is a little thicker, askew and aside, and would continue the first.
  const first = { ...somePart('pipe'), id: 'a', pose: IDENTITY };
  const second = movePart(
    { ...first, id: 'b', pose: shift([1.05, 0.004, 0]) },
    [0, 0, 0, 0, 0, 0.005, 0.002, 0],
    1,
  );
  const parts = [first, second];
  const points = new Float64Array(
    parts.flatMap((part, seed) => [...pointsOn(part, { count: 400, seed, shows: (face) => face === 0 })]),
  );
  const fitUnder = (...constraints) =>
    fitParts({
      parts,
      points,
      constraints: constraints.map((constraint, index) => ({ id: `c${index}`, ...constraint })),
    });
  const radius = (part) => ({ part, dimension: 'radius' });
  const turn = (relation, angle, other = 'b') => ({
    type: 'rotation',
    first: { part: 'a', axis: 'x' },
    second: { part: other, axis: 'x' },
    relation,
    angle,
  });
  const connection = {
    type: 'connection',
    first: { part: 'a', port: 'end' },
    second: { part: 'b', port: 'start' },
  };
  const free = fitUnder().parts;

  it('equal radii meet halfway, and are surer by the root of two', () => {
    const [a, b] = fitUnder({
      type: 'parameter',
      first: radius('a'),
      relation: '=',
      second: radius('b'),
    }).parts;
    expect(a.part.dimensions.radius).toBeCloseTo(0.101, 3.3);
    expect(b.part.dimensions.radius).toBeCloseTo(a.part.dimensions.radius, 7);
    expect(free[0].sigma.dimensions.radius / a.sigma.dimensions.radius).toBeCloseTo(Math.SQRT2, 0.4);
  });

  it('an inequality acts only where it binds', () => {
    const atMost = (offset) => fitUnder({ type: 'parameter', first: radius('b'), relation: '<=', offset });
    expect(atMost(0.11).active).toEqual([]);
    expect(atMost(0.11).parts[1].part.dimensions.radius).toBeCloseTo(free[1].part.dimensions.radius, 5);
    expect(atMost(0.101)).toMatchObject({
      active: [{ id: 'c0', text: 'the radius of Pipe b is at most 101 mm' }],
      parts: [
        {},
        { part: { dimensions: { radius: expect.closeTo(0.101, 7) } }, sigma: { dimensions: { radius: 0 } } },
      ],
    });
  });

  it.each([
    ['=', 0],
    ['=', 0.5],
    ['<=', 0.1],
    ['>=', 0.6],
  ])('an angle %s %d holds', (relation, angle) => {
    const [a, b] = fitUnder(turn(relation, angle)).parts;
    expect(angleBetween(axisOf(a), axisOf(b)) / DEGREE).toBeCloseTo(angle, relation === '=' ? 4 : 3);
  });

  it("a translation keeps a point on another part's axis, or at a place in the project", () => {
    const [a, b] = fitUnder({
      type: 'translation',
      first: { part: 'b' },
      second: { part: 'a' },
      along: ['x'],
    }).parts;
    const gap = subtract(b.part.pose.translation, a.part.pose.translation);
    expect([dot(gap, axisOf(a, 1)), dot(gap, axisOf(a, 2))]).toEqual([
      expect.closeTo(0, 7),
      expect.closeTo(0, 7),
    ]);
    const [pinned] = fitUnder({
      type: 'translation',
      first: { part: 'a', port: 'end' },
      second: { part: null },
      along: [],
      offset: [0.9, 0, 0],
    }).parts;
    expect(distance(portsOf(pinned.part)[1].position, [0.9, 0, 0])).toBeLessThan(1e-7);
  });

  it('a bounded translation follows the dimensions', () => {
    const [a, b] = fitUnder({
      type: 'bounded-translation',
      first: { part: 'b' },
      second: { part: 'a' },
      axis: 'x',
      min: 0,
      max: 'length + radius / 10',
    }).parts;
    const way = dot(subtract(b.part.pose.translation, a.part.pose.translation), axisOf(a));
    expect(way).toBeLessThan(a.part.dimensions.length + 0.0101);
  });

  it('a connection closes the gap, also beside constraints that repeat it, in map coordinates', () => {
    const far = [2_600_000, 5_200_000, 400];
    const result = fitParts({
      parts: parts.map((part) => transformPart(shift(far), part)),
      points: points.map((value, index) => value + far[index % 3]),
      constraints: [connection, turn('=', 0)],
    });
    const [end, start] = [portsOf(result.parts[0].part)[1], portsOf(result.parts[1].part)[0]];
    expect(distance(end.position, start.position)).toBeLessThan(1e-7);
    expect(dot(end.direction, start.direction)).toBeCloseTo(-1, 10);
    expect(end.radius).toBeCloseTo(start.radius, 7);
    expect(result.parts[0].sigma.dimensions.length).toBeNull();
  });

  it('locks hold exactly', () => {
    const locked = { ...nudged(first, 0.001), locks: ['radius', 'position', 'orientation'] };
    const [{ part, sigma }] = fitParts({ parts: [locked], points }).parts;
    expect([part.pose, part.dimensions.radius]).toEqual([locked.pose, locked.dimensions.radius]);
    expect(sigma).toMatchObject({ position: [0, 0, 0], dimensions: { radius: 0 } });
  });

  it('a contradiction is named, without the constraints that take no part in it', () => {
    const { parts: none, conflict, reason } = fitUnder(turn('<=', 5, null), connection, turn('=', 90));
    expect(none).toBeNull();
    expect(conflict.map(({ id }) => id)).toEqual(['c1', 'c2']);
    expect(reason).toMatch(
      /cannot all hold: the end port of Pipe a connects to the start port of Pipe b; the angle/,
    );
    const flange = { ...somePart('flange', { flangeRadius: 0.09 }), locks: ['pipeRadius', 'flangeRadius'] };
    expect(fitParts({ parts: [flange], points }).reason).toMatch(
      /locked at 100 mm.*locked at 90 mm.*flangeRadius >= 1.05/,
    );
  });

  it('bad input is refused by name', () => {
    expect(() => describeConstraint({ ...connection, second: { part: 'b', port: 'lid' } }, parts)).toThrow(
      /"lid", which Pipe b does not have/,
    );
    expect(() => fitUnder(turn('=', 10, 'gone'))).toThrow(/"gone"/);
    expect(() =>
      fitUnder({ type: 'parameter', first: radius('a'), relation: '=', offset: Number.NaN }),
    ).toThrow(/not a number/);
    expect(fitParts({ parts: [first] }).reason).toMatch(/Nothing that was measured lies on Pipe a/);
  });
});

it('further observations determine what the points leave open', () => {
  const pipe = { ...somePart('pipe'), pose: IDENTITY };
  const taped = [
    [1, [0.01, 0, 0]],
    [2, [1.03, 0, 0]],
  ];
  const observer = ([placed], add) => {
    for (const [face, point] of taped) {
      const slopes = new Float64Array(placed.parameters);
      add(0, slopes, placed.addSlopes(face, placed.toLocal(point), 1, slopes), 1 / 0.003 ** 2);
    }
  };
  const points = pointsOn(pipe, { count: 300, shows: (face) => face === 0 });
  const [{ part, sigma }] = fitParts({
    parts: [pipe],
    points,
    observations: [{ assign: () => observer }],
  }).parts;
  expect(part.dimensions.length).toBeCloseTo(1.02, 4);
  expect(sigma.dimensions.length).toBeCloseTo(0.003 * Math.SQRT2, 4);
});
