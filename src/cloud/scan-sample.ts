// The samples of a scan that memory holds, and scans put together from the points of others.

import { scramble } from '../math/random.ts';
import { sharedArray } from '../math/shared-array.ts';
import { sampleIndices } from './sampling.ts';
import type { Scan } from './scan.ts';

/** A working sample: all that preparation and the first view use. A smaller scan is its own. */
export const WORKING_POINTS = 4_000_000;

/** What memory holds of a scan for whose working sample there is no room. */
export const LIGHT_POINTS = 30_000;

/** The working samples of one project together; at most 23 bytes a point. */
export const HELD_POINTS = 16_000_000;

export function roomLeft(held: Iterable<Scan>): number {
  return Math.max(
    0,
    [...held].reduce((room, { count }) => room - count, HELD_POINTS),
  );
}

/** Arrays that stay in one thread should be plain: only those count towards its next garbage collection. */
export type Allocate = typeof sharedArray;
export const plainArray: Allocate = (kind, length) =>
  new kind(new ArrayBuffer(length * kind.BYTES_PER_ELEMENT));

/** 2^32 over the golden ratio. Its multiples spread more evenly than any others. */
const GOLDEN_STEP = 0x9e3779b9;
/** Each run of 2^6 points begins by lot, so that no pattern can line up with a scanner's rows. */
const RUN_BITS = 6;

/**
 * Whether the sample of a share of a scan's points holds this one. Each sample holds all smaller ones, so a
 * reader can thin what it has as it learns how large the scan is.
 */
export function isSampled(index: number, share: number): boolean {
  return (Math.imul(index, GOLDEN_STEP) + scramble(index >>> RUN_BITS)) >>> 0 < share * 2 ** 32;
}

/** Which of `count` points from number `first` on are sampled, counted from `first`. */
export function sampledAmong(first: number, count: number, share: number): Uint32Array {
  const chosen = new Uint32Array(count);
  let end = 0;
  for (let point = 0; point < count; point++) {
    // A branch that is taken at random would cost more than the test itself.
    chosen[end] = point;
    end += Number(isSampled(first + point, share));
  }
  return chosen.subarray(0, end);
}

/** A sample's size is a matter of chance, but never as far above `wanted` as this. */
export function sampleRoom(wanted: number): number {
  return Math.ceil(wanted + 8 * Math.sqrt(wanted)) + 8;
}

/** At most `most` of the points that the arrays hold. */
export function sampleOf(scan: Scan, most: number): Scan {
  if (scan.count <= most) return scan;
  const chosen = sampleIndices(scan.count, most);
  const filler = new ScanFiller(scan, chosen.length, sharedArray);
  filler.addChosen(scan, chosen);
  return filler.scan;
}

/** The scan with as little in memory as can be, given that its file holds the rest. */
export function lightened(scan: Scan): Scan {
  return scan.whole && scan.count > sampleRoom(LIGHT_POINTS) ? sampleOf(scan, LIGHT_POINTS) : scan;
}

/** For work that needs no more. What a scan lacks is not read from its file either. */
export function coordinatesOf(scan: Scan): Scan {
  return { ...scan, intensities: undefined, colors: undefined, grid: undefined };
}

/** The points from `start` up to `end`, on the same memory. */
export function sliceOf(scan: Scan, start: number, end: number): Scan {
  const { positions, intensities, colors, grid } = scan;
  return {
    ...scan,
    count: end - start,
    positions: positions.subarray(3 * start, 3 * end),
    intensities: intensities?.subarray(start, end),
    colors: colors?.subarray(3 * start, 3 * end),
    grid: grid && { ...grid, cells: grid.cells.subarray(start, end) },
  };
}

/** A scan like `model`, with room for `count` points. */
export function blankScan(model: Scan, count: number, allocate: Allocate): Scan {
  return {
    ...model,
    count,
    positions: allocate(Float32Array, 3 * count),
    intensities: model.intensities && allocate(Float32Array, count),
    colors: model.colors && allocate(Uint8Array, 3 * count),
    grid: model.grid && { ...model.grid, cells: allocate(Uint32Array, count) },
  };
}

export type PointArray = Float32Array | Uint32Array | Uint8Array;

/** With the entries that each has for a point, in the order in which a project saves them. */
export function arraysOf({ positions, intensities, grid, colors }: Scan): [PointArray | undefined, number][] {
  return [
    [positions, 3],
    [intensities, 1],
    [grid?.cells, 1],
    [colors, 3],
  ];
}

/** Collects points of scans that are like `model`. Room that stays unused is never touched, and costs nothing. */
export class ScanFiller {
  private readonly room: Scan;
  count = 0;

  constructor(model: Scan, room: number, allocate: Allocate = plainArray) {
    this.room = blankScan(model, room, allocate);
  }

  get scan(): Scan {
    return sliceOf(this.room, 0, this.count);
  }

  add(source: Scan): void {
    this.copy(source, (from, to, width) => to.set(from, width * this.count));
    this.count += source.count;
  }

  addChosen(source: Scan, chosen: Uint32Array): void {
    this.copy(source, (from, to, width) => copyChosen(from, to.subarray(width * this.count), chosen, width));
    this.count += chosen.length;
  }

  private copy(source: Scan, copyArray: (from: PointArray, to: PointArray, width: number) => void): void {
    const sources = arraysOf(source);
    for (const [index, [to, width]] of arraysOf(this.room).entries()) {
      const [from] = sources[index];
      if (from && to) copyArray(from, to, width);
    }
  }
}

export type Numbers = PointArray | Int8Array | Uint16Array | Int32Array | Float64Array;

/** `from` and `to` are of one kind, and have `width` entries for each point. */
export function copyChosen(from: Numbers, to: Numbers, chosen: Uint32Array, width: number): void {
  // As unsigned integers the kinds are few enough for the engine to keep a fast loop for each.
  const [source, target] = [from, to].map((array) => {
    const { buffer, byteOffset, byteLength, BYTES_PER_ELEMENT } = array;
    return BYTES_PER_ELEMENT < 4 ? array : new Uint32Array(buffer, byteOffset, byteLength / 4);
  });
  const parts = (width * from.BYTES_PER_ELEMENT) / source.BYTES_PER_ELEMENT;
  for (let part = 0; part < parts; part++) {
    for (let index = 0; index < chosen.length; index++)
      target[parts * index + part] = source[parts * chosen[index] + part];
  }
}
