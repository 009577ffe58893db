import { describe, expect, it } from 'vitest';
import { poseThrough, transformPoint } from '../math/pose.ts';
import { rotate, rotationFromVector } from '../math/rotation.ts';
import { angleBetween, DEGREE, distance, length, vectorAt } from '../math/vector.ts';
import { SAMPLE_SITES } from './sample-sites.ts';
import { simulateSample } from './simulate-sample.ts';
import { buildingExterior } from './sites/building-exterior.ts';
import { CORRIDOR_BAY, corridor } from './sites/corridor.ts';
import { forest } from './sites/forest.ts';
import { hall } from './sites/hall.ts';
import { office } from './sites/office.ts';
import { quarry } from './sites/quarry.ts';
import { silo } from './sites/silo.ts';
import { skewedRoom } from './sites/skewed-room.ts';
import { statue } from './sites/statue.ts';
import { street } from './sites/street.ts';
import { symmetricRoom } from './sites/symmetric-room.ts';
import { tunnel } from './sites/tunnel.ts';
import { warehouse } from './sites/warehouse.ts';
import { simulateSurvey, trueTransform } from './survey.ts';
import { GLASS, PLASTER } from './world/material.ts';
import { box, solid, sphere } from './world/solid.ts';

const dome = {
  name: 'Dome',
  solids: [solid(PLASTER, box([-9, -9, -9], [9, 9, 9]), [sphere([0, 0, 0], 5)])],
  stations: [{ position: [0, 0, 0] }, { position: [1, -2, 0.5] }],
};
const pointsOf = (scan) => Array.from({ length: scan.count }, (_, index) => vectorAt(scan.positions, index));
const first = (site, options) =>
  simulateSurvey(site, { stations: [0], step: 3, noise: 0, ...options })[0].scan;

describe('the scanner', () => {
  it('puts every point on the true surface, however it leans', () => {
    for (const { scan, worldFromScan } of simulateSurvey(dome, { step: 3, noise: 0, tilt: 20 })) {
      expect(scan.count).toBe(50 * 120);
      expect(angleBetween(rotate(worldFromScan.rotation, [0, 0, 1]), [0, 0, 1])).toBeCloseTo(20 * DEGREE, 9);
      for (const point of pointsOf(scan))
        expect(length(transformPoint(worldFromScan, point))).toBeCloseTo(5, 5);
    }
  });

  it('gives the transform between two stations', () => {
    const [centre, aside] = simulateSurvey(dome, { step: 10, noise: 0, tilt: 5 });
    const transform = trueTransform(aside, centre);
    for (const point of pointsOf(aside.scan))
      expect(length(transformPoint(transform, point))).toBeCloseTo(5, 5);
  });

  it('adds the noise and the dropouts asked for', () => {
    const errors = pointsOf(first(dome, { step: 1, noise: 0.01, dropouts: 0.2 })).map(
      (point) => length(point) - 5,
    );
    expect(errors.length / 54_000).toBeCloseTo(0.8, 2);
    expect(Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length)).toBeCloseTo(
      0.01,
      4,
    );
  });

  it('fills the grid of a limited field of view from the top', () => {
    const scan = first(dome, { step: 2, sweep: 40, lowestElevation: -10, highestElevation: 20 });
    expect(scan.grid).toMatchObject({ rows: 15, columns: 20 });
    pointsOf(scan).forEach(([x, y, z], index) => {
      const cell = scan.grid.cells[index];
      expect(Math.asin(z / 5) / DEGREE).toBeCloseTo(19 - 2 * Math.floor(cell / 20), 4);
      expect(Math.atan2(y, x) / DEGREE).toBeCloseTo(2 * (cell % 20) - 19, 4);
    });
  });

  it('shuffles the same points, with no grid and no viewpoint', () => {
    const [ordered, shuffled] = [first(dome), first(dome, { layout: 'shuffled' })];
    expect([shuffled.grid, shuffled.viewpoint]).toEqual([undefined, undefined]);
    expect(shuffled.positions).not.toEqual(ordered.positions);
    expect(pointsOf(shuffled).map(String).sort()).toEqual(pointsOf(ordered).map(String).sort());
  });

  it('gets nothing back from glass or from beyond its reach', () => {
    const pane = solid(GLASS, box([-9, -9, 1e-3], [9, 9, 1]));
    expect(first({ ...dome, solids: [...dome.solids, pane] }).count).toBe(20 * 120);
    expect(first(dome, { reach: 4.9 }).count).toBe(0);
  });

  it('mixes ranges only at the outline of a nearer thing', () => {
    const site = {
      ...dome,
      stations: [{ position: [0, 0, 0], heading: 0, visitors: [solid(PLASTER, sphere([2, 0, 0], 1))] }],
    };
    const floating = (mixedPixels) =>
      pointsOf(first(site, { step: 1, mixedPixels })).filter(
        (point) => length(point) < 4.99 && distance(point, [2, 0, 0]) > 1.01,
      );
    expect(floating(0)).toEqual([]);
    expect(floating(1).length).toBeGreaterThan(100);
    for (const point of floating(1))
      expect(Math.abs(angleBetween(point, [1, 0, 0]) / DEGREE - 30)).toBeLessThan(1);
  });

  it('repeats a scan exactly, whichever other stations are scanned', () => {
    const options = { step: 3, passersBy: 2, seed: 4 };
    const [alone] = simulateSurvey(office(), { ...options, stations: [1] });
    expect(simulateSurvey(office(), options)[1]).toEqual(alone);
    const [deserted] = simulateSurvey(office(), { ...options, stations: [1], passersBy: 0 });
    const [near, nearDeserted] = [alone, deserted].map(
      ({ scan }) => pointsOf(scan).filter((point) => length(point) < 3).length,
    );
    expect(near).toBeGreaterThan(nearDeserted + 20);
  });
});

/** How many shots change when the first station is moved. */
function changedShots(site, motion, turn = 0) {
  const { position } = site.stations[0];
  const stations = [
    { position, heading: 0.3 },
    { position: transformPoint(motion, position), heading: 0.3 + turn },
  ];
  const [before, after] = simulateSurvey({ ...site, stations }, { step: 2, noise: 0 }).map(({ scan }) =>
    pointsOf(scan),
  );
  if (before.length !== after.length) return Infinity;
  return before.filter((point, index) => distance(point, after[index]) > 1e-4).length;
}

describe('the sites', () => {
  it.each([
    office,
    symmetricRoom,
    corridor,
    hall,
    skewedRoom,
    buildingExterior,
    forest,
    quarry,
    tunnel,
    street,
    warehouse,
    silo,
    statue,
  ])('leave room around every station: %o', (makeSite) => {
    for (const { scan } of simulateSurvey(makeSite(2), { step: makeSite === statue ? 0.5 : 4 })) {
      expect(scan.count).toBeGreaterThan(300);
      expect(Math.min(...pointsOf(scan).map(length))).toBeGreaterThan(0.3);
    }
  });

  it('the symmetric room looks the same after a half turn', () => {
    const site = symmetricRoom();
    const [x, y] = site.solids.at(-3).volume.pose.translation;
    expect(
      changedShots(site, poseThrough(rotationFromVector([0, 0, Math.PI]), [x, y, 0], [x, y, 0]), Math.PI),
    ).toBe(0);
  });

  it('only the cabinet tells the bays of the corridor apart', () => {
    const slip = poseThrough(rotationFromVector([0, 0, 0]), [0, 0, 0], [CORRIDOR_BAY, 0, 0]);
    expect(changedShots(corridor(1, { cue: false }), slip)).toBe(0);
    expect(changedShots(corridor(1), slip)).toBeGreaterThan(50);
  });

  it('every sample on offer can be simulated, and another is refused by name', () => {
    for (const { id } of SAMPLE_SITES) expect(simulateSample(id).length).toBeGreaterThan(1);
    expect(() => simulateSample('moon')).toThrow(/no sample site "moon"/);
  });
});
