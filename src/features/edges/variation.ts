import { DEGREE } from '../../math/vector.ts';
import { cellAt, type EdgeImage, type GridStep, OUTSIDE, scatterAt } from './edge-image.ts';

/** How sharply the surface bends at each cell along one grid direction (Chen and Stamos, section 2). */
export interface VariationImage {
  readonly direction: GridStep;
  /**
   * Radians between the arm that arrives at a point and the arm that leaves it: positive where the point
   * juts towards the scanner, negative in a hollow, and 0 below the threshold.
   */
  readonly bends: Float32Array;
  /** The cells whose bend passed the threshold. */
  readonly bent: readonly number[];
}

/** Anything gentler is taken for a curved surface. */
const GENTLEST_BEND = 22 * DEGREE;

/** Noise bends arms of length L by sqrt(6) sigma / L. A bend counts from four times that. */
const BEND_PER_SCATTER = 4 * Math.sqrt(6);

const LONGEST_ARM = 8;

/** In cells: long enough that noise does not reach the gentlest bend, so near the scanner it spans several. */
export function armAt(image: EdgeImage, direction: GridStep, range: number): number {
  const down = direction[0] * image.rowStep;
  const right = direction[1] * image.columnStep;
  const spacing = range * Math.sqrt(down * down + right * right);
  return Math.min(
    LONGEST_ARM,
    Math.ceil((BEND_PER_SCATTER * scatterAt(image, range)) / (GENTLEST_BEND * spacing)),
  );
}

export function measureVariation(image: EdgeImage, direction: GridStep): VariationImage {
  const { rows, columns, ranges } = image;
  const [down, right] = direction;
  const bends = new Float32Array(ranges.length);
  const bent: number[] = [];
  // The arm changes slowly with range, so it is worked out afresh only once the range has moved on.
  let arm = 1;
  let armRange = 0;
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      const range = ranges[cell];
      if (range === 0) continue;
      if (Math.abs(range - armRange) > 0.05 * range) {
        arm = armAt(image, direction, range);
        armRange = range;
      }
      const before = cellAt(image, row - arm * down, column - arm * right);
      const after = cellAt(image, row + arm * down, column + arm * right);
      if (before === OUTSIDE || after === OUTSIDE || ranges[before] === 0 || ranges[after] === 0) continue;
      const bend = bendAt(image, before, cell, after);
      if (bend === 0) continue;
      bends[cell] = bend;
      bent.push(cell);
    }
  }
  return { direction, bends, bent };
}

const STRAIGHT_SQUARED_COSINE = Math.cos(GENTLEST_BEND) ** 2;

function bendAt(image: EdgeImage, before: number, cell: number, after: number): number {
  const { points } = image;
  const x = points[3 * cell];
  const y = points[3 * cell + 1];
  const z = points[3 * cell + 2];
  const inX = x - points[3 * before];
  const inY = y - points[3 * before + 1];
  const inZ = z - points[3 * before + 2];
  const outX = points[3 * after] - x;
  const outY = points[3 * after + 1] - y;
  const outZ = points[3 * after + 2] - z;
  const inSquared = inX * inX + inY * inY + inZ * inZ;
  const outSquared = outX * outX + outY * outY + outZ * outZ;
  const product = inX * outX + inY * outY + inZ * outZ;
  if (product >= 0 && product * product >= STRAIGHT_SQUARED_COSINE * inSquared * outSquared) return 0;

  const inLength = Math.sqrt(inSquared);
  const outLength = Math.sqrt(outSquared);
  const bend = Math.acos(Math.max(-1, product / (inLength * outLength)));
  const noiseBend =
    (BEND_PER_SCATTER * scatterAt(image, image.ranges[cell]) * (1 / inLength + 1 / outLength)) / 2;
  if (bend < noiseBend) return 0;
  const turnsAway = (outX * x + outY * y + outZ * z) / outLength > (inX * x + inY * y + inZ * z) / inLength;
  return turnsAway ? bend : -bend;
}
