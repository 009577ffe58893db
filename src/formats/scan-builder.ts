import type { Scan } from '../cloud/scan.ts';
import { plainArray, WORKING_POINTS } from '../cloud/scan-sample.ts';
import {
  addBoxes,
  BOX_ENTRIES,
  type Decoding,
  type Mark,
  type PointFile,
  type WholeScan,
} from '../cloud/whole-scan.ts';
import { IDENTITY } from '../math/pose.ts';
import { sharedArray, sharedCopy } from '../math/shared-array.ts';
import { add, distance, length, subtract, type Vector3, vectorAt, ZERO } from '../math/vector.ts';
import type { Collector, ScanHeading } from './collector.ts';
import { decodeBlocks, keptCount } from './decode-blocks.ts';
import type { Holding } from './holding.ts';
import { checkLimit, LIMITS } from './limits.ts';
import { type Batch, type PointBlock, packBlock } from './point-block.ts';
import { counted, type Reading } from './reading.ts';
import { SampledBlocks } from './sampled-blocks.ts';
import { colorScaling, gridShape, intensityScaling } from './scan-attributes.ts';

/** Without a grid, fewer points than this at 0, 0, 0 may be a corner shared by the faces of a mesh. */
const FEWEST_PLACEHOLDERS = 10;

/** From here on, the steps of float32 are more than a hundredth of a unit. */
const FLOAT32_CENTIMETRES = 2 ** 17;

const SAMPLE_SIZE = 2000;

/** What is remembered of each block, to find it again. */
interface BlockNote extends Pick<PointBlock, 'count' | 'zeros' | 'origin'> {
  /** Its first record, then its mark. */
  readonly place: readonly number[];
}

/**
 * Collects batches of records into a Scan. Memory grows with the points found, not with a claimed count, and
 * with a `Holding` only up to a working sample.
 */
export class ScanBuilder implements Collector {
  private readonly blocks: SampledBlocks;
  private readonly notes: BlockNote[] = [];
  /** As in `WholeScan`, but from each block's own origin. */
  private readonly boxes: number[] = [];
  /** The blocks' offsets lie here one after another, and become the scan's positions where they are. */
  private readonly positions?: Float32Array;
  private mark: Mark = [];
  private points = 0;
  private zeros = 0;
  records = 0;

  constructor(
    private readonly reading: Reading,
    private readonly heading: ScanHeading,
    private readonly holding?: Holding,
  ) {
    this.blocks = new SampledBlocks(holding ? WORKING_POINTS : Number.POSITIVE_INFINITY);
    this.positions = holding?.positionsFor(heading.records);
  }

  get emptyRecords(): number {
    return this.records - this.points;
  }

  beginBatch(mark: Mark): undefined {
    this.mark = mark;
  }

  passOver(): boolean {
    return false;
  }

  append(batch: Batch, records: number): void {
    const block = packBlock(batch, records, this.positions?.subarray(3 * this.points));
    const { count, zeros, origin } = block;
    if (count > 0) {
      if (this.holding) addBoxes(this.boxes, this.notes.length, block.offsets);
      this.notes.push({ count, zeros, origin, place: [this.records, ...this.mark] });
      this.blocks.add(block);
    }
    this.records += records;
    this.points += count;
    this.zeros += zeros;
    checkLimit(this.points, LIMITS.pointsPerScan, 'point');
    if (this.points > this.zeros) this.holding?.offerPreview((most) => this.preview(most), false);
  }

  finish(): Scan {
    const { reading, heading, holding } = this;
    const blocks = this.blocks.sample();
    const place = locate(blocks);
    const decoding = this.decodingOf(blocks, place);
    const count = this.points - (decoding.dropZeros ? this.zeros : 0);
    if (decoding.dropZeros && !heading.grid)
      reading.warn(`left out ${counted(this.zeros, 'point')} at 0, 0, 0 as missing returns`);
    if (count > 100 && wasRounded(blocks, place)) {
      reading.warn(
        'it stores large coordinates in single precision, which is centimetres off or worse; export it again with doubles',
      );
    }
    const { handle } = reading.source;
    if (!holding || !handle || count === 0)
      return { ...this.describe(place), ...decodeBlocks(blocks, decoding, sharedArray) };
    holding.offerPreview((most) => this.preview(most), true);
    return holding.hold(this.wholeOf(count, decoding, handle), (allocate) => ({
      ...this.describe(place),
      ...decodeBlocks(blocks, decoding, allocate, this.positions),
    }));
  }

  private preview(most: number): Scan {
    const blocks = this.blocks.sample(most);
    const place = locate(blocks);
    const decoding = { ...this.decodingOf(blocks, place), grid: undefined };
    return { ...this.describe(place), ...decodeBlocks(blocks, decoding, plainArray) };
  }

  private describe({ middle, spread }: Place): Pick<Scan, 'name' | 'viewpoint' | 'pose' | 'unit'> {
    const { name = this.reading.stem, viewpoint, pose = IDENTITY, unit } = this.heading;
    // Writers put the scanner at zero by default, even for points in a national grid.
    const outOfRange = viewpoint && distance(viewpoint, middle) > Math.max(5e4, 20 * spread);
    return { name, viewpoint: outOfRange ? undefined : viewpoint, pose, unit };
  }

  private decodingOf(blocks: readonly PointBlock[], { middle, spread }: Place): Decoding {
    const { grid, intensityRange, colorRange } = this.heading;
    const dropZeros = this.zeros >= (grid ? 2 : FEWEST_PLACEHOLDERS);
    // A round origin keeps the float32 values of a scan around its scanner exactly as they were.
    const step = 2 ** Math.ceil(Math.log2(spread || 1));
    const [x, y, z] = middle.map((value) => Math.round(value / step) * step + 0);
    return {
      origin: [x, y, z],
      dropZeros,
      intensity: intensityScaling(blocks, intensityRange),
      color: colorScaling(blocks, colorRange),
      grid: grid && gridShape(blocks, this.points - (dropZeros ? this.zeros : 0), grid),
    };
  }

  private wholeOf(
    count: number,
    decoding: Decoding,
    file: Omit<PointFile, 'content'>,
  ): Omit<WholeScan, 'probes'> {
    const { notes, boxes } = this;
    const { origin, dropZeros } = decoding;
    const shifts = notes.map((note) => subtract(note.origin, origin));
    for (let at = 0; at < boxes.length; at += BOX_ENTRIES)
      for (let part = 0; part < 6; part++) boxes[at + 1 + part] += shifts[boxes[at]][part % 3];
    const zero = subtract(ZERO, origin);
    for (const [chunk, { zeros }] of dropZeros ? [] : notes.entries()) {
      if (zeros === 0) continue;
      const next = boxes.findIndex((entry, at) => at % BOX_ENTRIES === 0 && entry >= chunk);
      boxes.splice(next < 0 ? boxes.length : next, 0, chunk, ...zero, ...zero);
    }
    const chunkEnds = sharedArray(Uint32Array, notes.length);
    for (const [chunk, note] of notes.entries())
      chunkEnds[chunk] = (chunkEnds[chunk - 1] ?? 0) + keptCount(note, dropZeros);
    const places = sharedCopy(
      Float64Array,
      notes.flatMap(({ place }) => place),
    );
    const { columns, asStored } = this.reading.options;
    const content = { columns, asStored, start: this.heading.start ?? [], places, decoding };
    return {
      count,
      chunkEnds,
      boxes: sharedCopy(Float32Array, boxes),
      factor: 1,
      files: [{ ...file, content }],
    };
  }
}

/** The median point and the width of the bulk, which stray points do not move. */
interface Place {
  readonly middle: Vector3;
  readonly spread: number;
}

function locate(blocks: readonly PointBlock[]): Place {
  const sample: Vector3[] = [];
  const stride = Math.ceil(blocks.reduce((sum, { count }) => sum + count, 0) / SAMPLE_SIZE);
  for (const block of blocks) {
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

/** Whether coordinates far from zero came in single precision. Whole numbers, as in a raster, only look so. */
function wasRounded(blocks: readonly PointBlock[], { middle, spread }: Place): boolean {
  const isFarOut = length(middle) > Math.max(FLOAT32_CENTIMETRES, 20 * spread);
  const hasFractions = ({ offsets }: PointBlock): boolean =>
    offsets.some((value) => Math.abs(value % 0.25) > 0);
  return isFarOut && blocks.every((block) => block.wasFloat32) && blocks.some(hasFractions);
}
