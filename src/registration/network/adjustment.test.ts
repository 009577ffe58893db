import { describe, expect, test } from 'vitest';
import { compose, poseThrough, shift, transformPoint, turnAbout } from '../../math/pose.ts';
import { Random } from '../../math/random.ts';
import { rotationFromVector } from '../../math/rotation.ts';
import { indices } from '../../math/selection.ts';
import { sum } from '../../math/statistics.ts';
import { randomPose, randomVector } from '../../math/testing/random-geometry.ts';
import { add, distance, length, vectorAt, ZERO } from '../../math/vector.ts';
import { impliedTransform, solveNetwork } from './solve-network.ts';
import { misplaced, ringSurvey, rolesOf, worstError } from './testing/surveys.ts';
import { controlRows, levelRows, linkRows, positionOf, sightingRows } from './ties.ts';

test('the derivatives of every kind of tie match finite differences', () => {
  const random = new Random(2);
  const target = { pose: randomPose(random), centre: randomVector(random) };
  const transform = randomPose(random);
  const source = { pose: compose(target.pose, transform), centre: randomVector(random) };
  const seen = randomVector(random, 5);
  const point = { pose: shift(transformPoint(source.pose, seen)), centre: ZERO };
  for (const [bodies, rowsOf] of [
    [[source, target], (own) => linkRows(own, transform, [1, 2, 3])],
    [[source, point], (own) => sightingRows(own, seen)],
    [[point], (own) => controlRows(own, [1, 2, 3])],
    [[source], (own) => levelRows(own, [0, 0, 1])],
  ]) {
    for (const [index, body] of bodies.entries()) {
      for (const parameter of indices(6)) {
        const step = indices(6).map((part) => (part === parameter ? 1e-6 : 0));
        const motion = compose(shift(vectorAt(step, 1)), turnAbout(positionOf(body), vectorAt(step, 0)));
        const moved = rowsOf(bodies.with(index, { ...body, pose: compose(motion, body.pose) }));
        for (const [row, { residual, derivatives }] of rowsOf(bodies).entries())
          expect((moved[row].residual - residual) / 1e-6).toBeCloseTo(derivatives[index][parameter], 3);
      }
    }
  }
});

/** The root mean square of the stations' true errors over their reported standard deviations. */
function errorsOverSigmas(options) {
  const squares = indices(30).flatMap((seed) => {
    const { truth, ring, link, stations } = ringSurvey(6, seed);
    const { scans } = solveNetwork({
      stations: stations(),
      links: [...ring(options), link(3, 0, options), link(4, 1, options)],
    });
    return truth.slice(1).flatMap(({ translation }, index) => {
      const { pose, sigma } = scans.get(index + 1);
      return translation.map((part, axis) => ((pose.translation[axis] - part) / sigma.position[axis]) ** 2);
    });
  });
  return Math.sqrt(sum(squares) / squares.length);
}

describe('standard deviations', () => {
  test('match the true errors', () => {
    expect(errorsOverSigmas({})).toBeCloseTo(1, 0.5);
  });

  test('still do where the links claim ten times the precision that they have', () => {
    expect(errorsOverSigmas({ sigma: 0.0001, error: 0.001 })).toBeCloseTo(1, 0.4);
  });

  test('shrink when a loop closes, and only then are the links checked', () => {
    const { ring, stations } = ringSurvey(10);
    const links = ring({ error: 0 });
    const [open, closed] = [links.slice(0, -1), links].map((links) =>
      solveNetwork({ stations: stations(), links }),
    );
    expect(length(closed.scans.get(9).sigma.position)).toBeLessThan(
      length(open.scans.get(9).sigma.position) / 4,
    );
    expect(open.links.map(({ misclosure }) => misclosure)).toEqual(Array(9).fill(null));
    expect(closed.links.every(({ misclosure }) => misclosure.metres < 1e-9)).toBe(true);
    expect([open.redundancy, closed.redundancy]).toEqual([0, 6]);
  });

  test('are not given for a scan that hangs on an unrefined link', () => {
    const { link, stations } = ringSurvey(3);
    const { scans } = solveNetwork({
      stations: stations(),
      links: [link(1, 0), link(2, 1, { precision: null })],
    });
    expect([scans.get(1).sigma === null, scans.get(2).sigma === null]).toEqual([false, true]);
  });
});

test("a link's misclosure is how far the others miss it", () => {
  const { ring, stations } = ringSurvey(4);
  const links = ring({ error: 0 });
  const network = solveNetwork({
    stations: stations(),
    links: links.with(2, misplaced(links[2], shift([0.006, 0, 0]))),
  });
  expect(rolesOf(network)).toEqual(['sure', 'sure', 'sure', 'sure']);
  for (const { misclosure } of network.links) expect(misclosure.metres).toBeCloseTo(0.006, 5);
});

test('a link a few centimetres off is left out where other loops outvote it', () => {
  const { truth, ring, link, stations } = ringSurvey(4);
  const links = [...ring(), link(2, 0), misplaced(link(3, 1), shift([0.03, 0, 0]))];
  const network = solveNetwork({ stations: stations(), links });
  expect(rolesOf(network)).toEqual(['sure', 'sure', 'sure', 'sure', 'sure', 'wrong']);
  expect(network.links[5].misclosure.metres).toBeCloseTo(0.03, 2);
  expect(worstError(network, truth)).toBeLessThan(0.003);
});

test('a locked link is kept exactly', () => {
  const { ring, stations } = ringSurvey(4);
  const links = ring({ sigma: 0.002 });
  const { scans } = solveNetwork({
    stations: stations(),
    links: links.with(1, { ...links[1], locked: true }),
  });
  const missOf = (link) =>
    distance(impliedTransform(scans, link).translation, link.candidates[0].transform.translation);
  expect(missOf(links[1])).toBeLessThan(1e-6);
  expect(missOf(links[2])).toBeGreaterThan(1e-4);
});

const TARGETS = [
  [3, 1, 0.5],
  [-8, 4, 1],
  [-2, -7, 0],
  [-11, -3, 2],
  [5, -9, 1],
];

describe('targets', () => {
  test('tighten loose links', () => {
    const { truth, ring, stations } = ringSurvey(4);
    const links = ring({ sigma: 0.01 });
    expect(worstError(solveNetwork({ stations: stations(), links }), truth)).toBeGreaterThan(0.01);
    const network = solveNetwork({ stations: stations(TARGETS), links });
    expect(network.tiePoints.map(({ sightings }) => sightings.length)).toEqual([4, 4, 4, 4, 4]);
    expect(worstError(network, truth)).toBeLessThan(0.004);
  });

  test('one that was moved before one scan is named, and has no say', () => {
    const { truth, ring, stations } = ringSurvey(4);
    const seen = stations(TARGETS);
    seen[2].targets[1].center = add(seen[2].targets[1].center, [0.02, 0, 0]);
    const network = solveNetwork({ stations: seen, links: ring() });
    const unused = network.tiePoints.flatMap(({ sightings }) => sightings.filter(({ used }) => !used));
    expect(unused).toMatchObject([{ scanId: 2, targetId: 2 }]);
    expect(length(unused[0].residual)).toBeCloseTo(0.02, 2);
    expect(worstError(network, truth)).toBeLessThan(0.002);
  });
});

describe('control', () => {
  const siteFromSurvey = poseThrough(rotationFromVector([0, 0, 2]), ZERO, [512_000, 5_403_000, 310]);
  const { truth, ring, stations } = ringSurvey(4);
  const onSite = truth.map((pose) => compose(siteFromSurvey, pose));
  const links = ring();
  const seen = stations(TARGETS);
  const controlAt = (points) =>
    points.map((point, index) => ({
      name: `C${index}`,
      position: transformPoint(siteFromSurvey, point),
      sigma: 0.001,
      isCheck: false,
      picked: null,
    }));
  const solve = (control, targets = TARGETS, more = {}) =>
    solveNetwork({ stations: stations(targets), links, control, ...more });
  const control = controlAt(TARGETS).toReversed();

  test('is found among the targets, and puts the survey on site', () => {
    const network = solve([...control, ...controlAt([[70, 0, 0]])]);
    expect(worstError(network, onSite)).toBeLessThan(0.003);
    expect(network.control.map(({ used }) => used)).toEqual([true, true, true, true, true, false]);
    expect(length(network.scans.get(0).sigma.position)).toBeGreaterThan(0.0005);
  });

  test.each([3, 5])('with the northing first gives the same, from %i points', (count) => {
    const swapped = control
      .slice(0, count)
      .map((point) => ({ ...point, position: [1, 0, 2].map((axis) => point.position[axis]) }));
    const [network, plain] = [swapped, control.slice(0, count)].map((control) =>
      solveNetwork({ stations: seen, links, control }),
    );
    expect(plain.onControl).toBe(true);
    expect(network.scans).toEqual(plain.scans);
    expect(network.controlNotes[0]).toMatch(/northing before the easting/);
  });

  test.each([true, false])(
    'a point that is 3 cm off shows that and has no say (check point: %s)',
    (isCheck) => {
      const network = solve(
        control.with(1, { ...control[1], position: add(control[1].position, [0.03, 0, 0]), isCheck }),
      );
      expect(network.control.map(({ used }) => used)).toEqual([true, false, true, true, true]);
      expect(network.control[1].residual[0]).toBeCloseTo(-0.03, 2);
      expect(worstError(network, onSite)).toBeLessThan(0.003);
    },
  );

  test('picked points serve where there are no targets', () => {
    const picked = controlAt(TARGETS.slice(0, 3)).map((point, index) => ({
      ...point,
      picked: { scanId: 0, point: TARGETS[index] },
    }));
    expect(worstError(solve(picked, []), onSite)).toBeLessThan(0.003);
  });

  test('does not tilt a survey that is kept level', () => {
    const tilted = control.with(0, { ...control[0], position: add(control[0].position, [0, 0, 0.004]) });
    expect(Math.abs(solve(tilted).scans.get(0).pose.rotation[2][0])).toBeGreaterThan(1e-5);
    expect(
      Math.abs(solve(tilted, TARGETS, { keepLevel: true }).scans.get(0).pose.rotation[2][0]),
    ).toBeLessThan(1e-8);
  });

  const square = [
    [0, 0, 0],
    [6, 0, 0],
    [6, 6, 0],
    [0, 6, 0],
  ];
  const line = [
    [0, 0, 0],
    [4, 0, 0],
    [11, 0.02, 0],
  ];
  test.each([
    ['too few', TARGETS.slice(0, 2), TARGETS, /Fewer than three/],
    ['a square', square, square, /more than one way/],
    ['a line', line, line, /one line/],
  ])('%s is refused with the cause', (_, points, targets, cause) => {
    const network = solve(controlAt(points), targets);
    expect(network.onControl).toBe(false);
    expect(network.controlNotes[0]).toMatch(cause);
    expect(worstError(network, truth)).toBeLessThan(0.003);
  });
});
