import type { Scan } from '../cloud/scan.ts';
import type { Unit } from '../cloud/units.ts';
import { IDENTITY, type Pose } from '../math/pose.ts';
import { sharedArray } from '../math/shared-array.ts';
import { add, distance, length, subtract, type Vector3, vectorAt, ZERO } from '../math/vector.ts';
import { checkLimit, LIMITS } from './limits.ts';
import { type Batch, type PointBlock, packBlock, type Range } from './point-block.ts';
import { counted, type Reading } from './reading.ts';
import { type GridBounds, gatherColors, gatherGrid, gatherIntensities } from './scan-attributes.ts';

/** What a file says about a scan besides its points. */
export interface ScanDetails {
  readonly name?: string;
  readonly pose?: Pose;
  readonly viewpoint?: Vector3;
  readonly unit?: Unit;
  readonly grid?: GridBounds;
  /** Ranges that the file declares. Without them the values decide. */
  readonly intensityRange?: Range;
  readonly colorRange?: Range;
}

/** Without a grid, fewer points than this at 0, 0, 0 may be a corner shared by the faces of a mesh. */
const FEWEST_PLACEHOLDERS = 10;

/** From here on, the steps of float32 are more than a hundredth of a unit. */
const FLOAT32_CENTIMETRES = 2 ** 17;

const SAMPLE_SIZE = 2000;

/** Collects batches of records into a Scan. Memory grows with the points found, not with a claimed count. */
export class ScanBuilder {
  private readonly blocks: PointBlock[] = [];
  private points = 0;
  private zeros = 0;
  /** All records so far, with or without a point. */
  records = 0;

  constructor(private readonly reading: Reading) {}

  /** Records whose coordinates are not finite. */
  get emptyRecords(): number {
    return this.records - this.points;
  }

  append(batch: Batch, records: number): void {
    const block = packBlock(batch, records);
    if (block.count > 0) this.blocks.push(block);
    this.records += records;
    this.points += block.count;
    this.zeros += block.zeros;
    checkLimit(this.points, LIMITS.pointsPerScan, 'point');
  }

  finish(details: ScanDetails = {}): Scan {
    const dropZeros = this.zeros >= (details.grid ? 2 : FEWEST_PLACEHOLDERS);
    if (dropZeros && !details.grid) {
      this.reading.warn(`left out ${counted(this.zeros, 'point')} at 0, 0, 0 as missing returns`);
    }
    const count = this.points - (dropZeros ? this.zeros : 0);
    const kept = { blocks: this.blocks, count, dropZeros };
    const { middle, spread } = this.locate();
    if (count > 100 && this.wasRounded(middle, spread)) {
      this.reading.warn(
        'it stores large coordinates in single precision, which is centimetres off or worse; export it again with doubles',
      );
    }
    // A round origin keeps the float32 values of a scan around its scanner exactly as they were.
    const step = 2 ** Math.ceil(Math.log2(spread || 1));
    const [x, y, z] = middle.map((value) => Math.round(value / step) * step + 0);
    const origin: Vector3 = [x, y, z];
    // Writers put the scanner at zero by default, even for points in a national grid.
    const outOfRange = details.viewpoint && distance(details.viewpoint, middle) > Math.max(5e4, 20 * spread);
    return {
      name: details.name ?? this.reading.stem,
      count,
      origin,
      positions: this.positions(origin, count, dropZeros),
      intensities: gatherIntensities(kept, details.intensityRange),
      colors: gatherColors(kept, details.colorRange),
      grid: details.grid && gatherGrid(kept, details.grid),
      viewpoint: outOfRange ? undefined : details.viewpoint,
      pose: details.pose ?? IDENTITY,
      unit: details.unit,
    };
  }

  /** Whether coordinates far from zero came in single precision. Whole numbers, as in a raster, only look so. */
  private wasRounded(middle: Vector3, spread: number): boolean {
    const isFarOut = length(middle) > Math.max(FLOAT32_CENTIMETRES, 20 * spread);
    const hasFractions = ({ offsets }: PointBlock): boolean =>
      offsets.some((value) => Math.abs(value % 0.25) > 0);
    return isFarOut && this.blocks.every((block) => block.wasFloat32) && this.blocks.some(hasFractions);
  }

  /** The median point and the width of the bulk, which stray points do not move. */
  private locate(): { middle: Vector3; spread: number } {
    const sample: Vector3[] = [];
    const stride = Math.ceil(this.points / SAMPLE_SIZE);
    for (const block of this.blocks) {
      for (let point = 0; point < block.count; point += stride) {
        while (point < block.count && Number.isNaN(block.offsets[3 * point])) point++;
        if (point < block.count) sample.push(add(block.origin, vectorAt(block.offsets, point)));
      }
    }
    if (sample.length === 0) return { middle: ZERO, spread: 0 };
    const median = (values: number[]): number => Float64Array.from(values).sort()[values.length >> 1];
    const [x, y, z] = [0, 1, 2].map((axis) => median(sample.map((point) => point[axis])));
    const middle: Vector3 = [x, y, z];
    return { middle, spread: 2 * median(sample.map((point) => distance(point, middle))) };
  }

  private positions(origin: Vector3, count: number, dropZeros: boolean): Float32Array {
    const positions = sharedArray(Float32Array, 3 * count);
    const zero = subtract(ZERO, origin);
    let next = 0;
    for (const { offsets, origin: blockOrigin } of this.blocks) {
      const [shiftX, shiftY, shiftZ] = subtract(blockOrigin, origin);
      for (let index = 0; index < offsets.length; index += 3) {
        if (!Number.isNaN(offsets[index])) {
          positions[next++] = offsets[index] + shiftX;
          positions[next++] = offsets[index + 1] + shiftY;
          positions[next++] = offsets[index + 2] + shiftZ;
        } else if (!dropZeros) {
          positions.set(zero, next);
          next += 3;
        }
      }
    }
    return positions;
  }
}
