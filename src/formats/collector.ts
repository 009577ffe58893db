// What a format's reader hands its records to: a `ScanBuilder` the first time, and a `Revisit` after that.
import type { Scan } from '../cloud/scan.ts';
import type { Unit } from '../cloud/units.ts';
import type { Mark } from '../cloud/whole-scan.ts';
import type { Pose } from '../math/pose.ts';
import type { Vector3 } from '../math/vector.ts';
import type { Batch, Range } from './point-block.ts';
import type { GridBounds } from './scan-attributes.ts';

/** What a file says about a scan before its points. */
export interface ScanHeading {
  /** Where a reader must go to come to this scan again, in a file that can hold several. */
  readonly start?: Mark;
  /** The number of records that it declares. The reader must not append more. */
  readonly records?: number;
  readonly name?: string;
  readonly pose?: Pose;
  readonly viewpoint?: Vector3;
  readonly unit?: Unit;
  readonly grid?: GridBounds;
  /** Ranges that the file declares. Without them the values decide. */
  readonly intensityRange?: Range;
  readonly colorRange?: Range;
}

/** Takes the records of one scan. A reader must cut them into the same batches every time. */
export interface Collector {
  /** All records so far, with or without a point. */
  readonly records: number;
  /** Records whose coordinates are not finite. */
  readonly emptyRecords: number;
  /**
   * For readers that cannot work out where a record lies. They tell where the next batch begins, and may be
   * told to go to another, in which case `records` has moved there too.
   */
  beginBatch(mark: Mark): Mark | undefined;
  /** For those that can. True if the next `count` records are not wanted, and now count as read. */
  passOver(count: number): boolean;
  append(batch: Batch, records: number): void;
  finish(): Scan;
}
