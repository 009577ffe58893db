import { expect, test } from 'vitest';
import { directionCell } from '../cloud/direction-map.ts';
import { ElementFitter } from '../cloud/surface-elements.ts';
import { Moments } from '../math/moments.ts';
import { Random } from '../math/random.ts';
import { dot } from '../math/vector.ts';
import { beginWork } from './machine.ts';

test('memory stays bounded while arrays come and go, and one that was dropped is copied in again', () => {
  const lasting = Float32Array.of(1, 2, 3);
  for (let round = 0; round < 60; round++) {
    const machine = beginWork();
    machine.keep(new Uint8Array(2 ** 21).fill(round));
    expect([...machine.view(Float32Array, machine.keep(lasting), 3)]).toEqual([1, 2, 3]);
    expect(machine.reserve(0)).toBeLessThan(60 * 2 ** 20);
  }
});

test('asking for more memory than there can be is an error that names it', () => {
  const machine = beginWork();
  machine.reserve(1000);
  expect(() => machine.reserve(2 ** 32 - 100)).toThrow('Out of memory');
});

test('directions fall into the cells that the library functions give', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 2000; trial++) {
    const [row, column] = [random.index(512), random.index(1024)];
    const [polar, azimuth] = [row, column - 512].map(
      (cell) => ((cell + random.between(0.01, 0.99)) * Math.PI) / 512,
    );
    const direction = [
      Math.sin(polar) * Math.cos(azimuth),
      Math.sin(polar) * Math.sin(azimuth),
      Math.cos(polar),
    ];
    expect(directionCell(512, ...direction.map((part) => 37 * part))).toBe(1024 * row + column);
  }
});

test('local planes in single precision agree with those in double, far from the origin too', () => {
  const random = new Random(2);
  const points = Float32Array.from(
    Array.from({ length: 2000 }, () => {
      const [x, y] = [random.next(), random.next()];
      return [80 + x, 60 + y, 0.3 * x - y + 0.002 * random.gaussian()];
    }).flat(),
  );
  const fitter = new ElementFitter(points);
  for (let point = 0; point < 200; point++) {
    const element = fitter.fitAbout(points, point);
    const moments = new Moments();
    for (const member of fitter.search.found.subarray(0, element.support)) moments.addFrom(points, member);
    const exact = moments.plane();
    expect(Math.abs(dot(element.normal, exact.normal))).toBeCloseTo(1, 5);
    for (const part of ['residual', 'width', 'length']) expect(element[part] / exact[part]).toBeCloseTo(1, 3);
  }
});
