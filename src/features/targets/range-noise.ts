import { sampleIndices } from '../../cloud/sampling.ts';
import { NormalEquations } from '../../math/normal-equations.ts';
import { frameFromDirections, rotate } from '../../math/rotation.ts';
import { median } from '../../math/statistics.ts';
import { dot, perpendicular, subtract, vectorAt } from '../../math/vector.ts';
import { cellAt, pointAt, type ScanImage } from './scan-image.ts';

/** The standard deviation of a range, for each octave of range from 1 m. The paper's sigma(r). */
export type RangeNoise = readonly number[];

const OCTAVES = 9;
const SAMPLES = 3000;
const LEAST_PER_OCTAVE = 25;
/** Metres. A patch of this spacing is flat on most things, yet wide enough for its slope to show in the noise. */
const PATCH_SPACING = 0.008;
/** A surface that slopes away more steeply shows its roughness more than the ranges' noise. */
const STEEPEST = 1.3;

/** From the scatter of three by three ranges about their plane, where that faces the scanner. */
export function measureRangeNoise(image: ScanImage): RangeNoise {
  const scatters = Array.from({ length: OCTAVES }, (): number[] => []);
  for (const cell of sampleIndices(image.ranges.length, SAMPLES)) {
    const scatter = image.ranges[cell] > 0 ? scatterAbout(image, cell) : null;
    if (scatter !== null) scatters[octaveOf(image.ranges[cell])].push(scatter);
  }
  const overall = median(scatters.flat()) || 0;
  // Far away the patches are large and seldom flat, which is no fault of the scanner.
  return scatters.map((own) =>
    own.length < LEAST_PER_OCTAVE ? overall : Math.min(median(own), 2 * overall),
  );
}

export function noiseAt(noise: RangeNoise, range: number): number {
  return noise[octaveOf(range)];
}

function octaveOf(range: number): number {
  return Math.min(OCTAVES - 1, 31 - Math.clz32(Math.max(1, range)));
}

function scatterAbout(image: ScanImage, cell: number): number | null {
  const { rows, columns, ranges } = image;
  const [row, column] = [Math.floor(cell / columns.count), cell % columns.count];
  const [down, across] = [rows.steps[column], columns.steps[row]].map((step) =>
    Math.ceil(PATCH_SPACING / (ranges[cell] * step)),
  );
  const middle = pointAt(image, cell);
  const frame = frameFromDirections(middle, perpendicular(middle));
  const plane = new NormalEquations(3);
  for (let place = 0; place < 9; place++) {
    const other = cellAt(
      image,
      row + down * (Math.floor(place / 3) - 1),
      column + across * ((place % 3) - 1),
    );
    if (other < 0 || ranges[other] === 0) continue;
    const [depth, right, up] = rotate(frame, subtract(pointAt(image, other), middle));
    plane.add([1, right, up], depth);
  }
  if (plane.observations < 6) return null;
  const step = plane.solveFirm([0, 1e-12, 1e-12]);
  const squares = plane.squaredSum + dot(vectorAt(step, 0), vectorAt(plane.gradient, 0));
  // The plane takes three degrees of freedom, and a median lies two thirds of one below the mean.
  return Math.hypot(step[1], step[2]) < STEEPEST
    ? Math.sqrt(Math.max(0, squares) / (plane.observations - 11 / 3))
    : null;
}
