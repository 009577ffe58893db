import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { add, distance, dot } from '../../../math/vector.ts';
import { GRID_PLACE, UP, viewOf } from '../testing/fixtures.ts';
import { depthOf, pixelGap, pixelOf, pixelsOfSegment, pointAt } from './camera.ts';
import { VIEW_NAMES } from './framing.ts';
import { cameraBetween, focusOn, orbit, pan, zoom } from './moves.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });

/** Runs `check` for many views far from the origin, each with a point held under some pixel. */
function forGrabs(check) {
  const grabs = fc.record({
    name: fc.constantFrom(...VIEW_NAMES),
    pixel: fc.record({ x: between(0, 900), y: between(0, 600) }),
    depth: between(2, 40),
    first: between(-3, 3),
    second: between(-3, 3),
  });
  const property = fc.property(grabs, ({ name, pixel, depth, first, second }) => {
    const view = viewOf(name, GRID_PLACE);
    const missOf = (camera, wanted = pixel, point = pointAt(view, pixel, depth)) =>
      pixelGap(pixelOf({ ...view, ...camera }, point), wanted);
    check({ view, pixel, depth, point: pointAt(view, pixel, depth), first, second, missOf });
  });
  fc.assert(property, { seed: 1 });
}

describe('projection', () => {
  it('shows east to the right and north upward in a plan', () => {
    const { x, y } = pixelOf(viewOf('plan'), [1, 2, 0]);
    expect(x).toBeGreaterThan(450);
    expect(300 - y).toBeCloseTo(2 * (x - 450), 9);
  });

  it('finds the pixel and the depth of a point again', () =>
    forGrabs(({ view, point, depth, missOf }) => {
      expect(missOf(view)).toBeLessThan(1e-4);
      expect(depthOf(view, point)).toBeCloseTo(depth, 6);
    }));

  it('cuts a segment where it passes the eye', () => {
    const view = { ...viewOf('front'), orthographic: false };
    const [near, far] = pixelsOfSegment(view, [1, -100, 0], [1, 0, 0]);
    expect(far).toEqual(pixelOf(view, [1, 0, 0]));
    expect(near.x).toBeGreaterThan(view.width);
    expect(pixelsOfSegment(view, [1, -100, 0], [1, -50, 0])).toBeNull();
  });
});

describe('moves', () => {
  it('orbits with the pivot still, the horizon level and the sky above', () =>
    forGrabs(({ view, point, first, second, missOf }) => {
      const camera = orbit(view, point, UP, first, second);
      expect(missOf(camera)).toBeLessThan(1e-4);
      expect(dot(camera.rotation[0], UP)).toBeCloseTo(0, 9);
      expect(dot(camera.rotation[1], UP)).toBeGreaterThan(-1e-9);
    }));

  it('rises by the angle asked for', () => {
    const camera = orbit(viewOf('front'), [0, 0, 0], UP, 1, 0.5);
    expect(Math.asin(dot(camera.rotation[2], UP))).toBeCloseTo(0.5, 9);
  });

  it('pans the grabbed point exactly with the pointer', () =>
    forGrabs(({ view, pixel, point, first, second, missOf }) => {
      const wanted = { x: pixel.x + 50 * first, y: pixel.y + 50 * second };
      expect(missOf(pan(view, point, 50 * first, 50 * second), wanted)).toBeLessThan(1e-4);
    }));

  it('zooms about the point under the cursor', () =>
    forGrabs(({ view, pixel, depth, point, missOf }) => {
      const beside = pointAt(view, { x: pixel.x + 10, y: pixel.y }, depth);
      const camera = zoom(view, point, 0.25);
      expect(missOf(camera)).toBeLessThan(1e-4);
      expect(missOf(camera, { x: pixel.x + 40, y: pixel.y }, beside)).toBeLessThan(1e-4);
    }));

  it('moves the target to a point’s depth without changing the picture', () =>
    forGrabs(({ view, point, missOf }) => {
      const camera = focusOn(view, point);
      const other = add(GRID_PLACE, [1, 2, 0.5]);
      expect(missOf(camera, pixelOf(view, other), other)).toBeLessThan(1e-4);
      expect(depthOf(camera, point)).toBeCloseTo(camera.distance, 6);
    }));

  it('flies from one camera to another', () => {
    const [from, to] = [viewOf('front', [0, 0, 0], 10), viewOf('plan', [4, 0, 0], 20)];
    const halfway = cameraBetween(from, to, 0.5);
    expect(halfway).toMatchObject({ target: [2, 0, 0], distance: 15 });
    expect(distance(halfway.rotation[2], [0, -Math.SQRT1_2, Math.SQRT1_2])).toBeLessThan(1e-9);
  });
});
