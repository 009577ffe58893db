import { InputError, isInputError } from '../cloud/input-error.ts';
import type { Scan } from '../cloud/scan.ts';
import type { Mark } from '../cloud/whole-scan.ts';
import type { ByteSource } from './byte-source.ts';
import type { Collector, ScanHeading } from './collector.ts';
import type { ColumnRole } from './xyz/column-roles.ts';

export interface ReadOptions {
  /** What each column of a text table holds. Other formats name their own fields and ignore it. */
  readonly columns?: readonly ColumnRole[];
  /** To describe a file, not to work with it: keeps empty scans, and heights in a unit of their own. */
  readonly asStored?: boolean;
  /**
   * Leaves the points in the file. Scans keep their working samples in memory until these add up to this
   * many points, and the others only a light one. Without it every point is held.
   */
  readonly room?: number;
}

/** One file being read. Warnings and errors give the cause alone; `readScans` adds the file's name. */
export interface Reading {
  readonly source: ByteSource;
  readonly options: ReadOptions;
  /** The file's name without folder or extension, for scans that bring no name. */
  readonly stem: string;
  /** For a glimpse: the number of places, spread over the file, at which to read a few records. */
  readonly places?: number;
  warn(message: string): void;
  /** Reports progress as the offset reached in the file. */
  reached(offset: number): void;
}

export interface ScanReading extends Reading {
  /** Takes the records of the next scan. */
  collect(heading: ScanHeading): Collector;
  /** When one scan is read again, its `ScanHeading.start`. That must be the first scan collected. */
  readonly revisited?: Mark;
}

export type Reader = (reading: ScanReading) => Promise<Scan[]>;

/** What to throw for a failure while reading: a fault of the file, or a lack of memory, under the file's name. */
export function namingFile(name: string, error: unknown): unknown {
  if (error instanceof RangeError && /alloc|array (buffer )?length|memory/i.test(error.message)) {
    return new InputError(`${name}: there is not enough memory for its points; thin or split it first`);
  }
  if (isInputError(error)) error.message = `${name}: ${error.message}`;
  return error;
}

/** The scans of a file that does not name them: numbered if there are several. */
export function numbered(scans: Scan[]): Scan[] {
  return scans.length < 2
    ? scans
    : scans.map((scan, index) => ({ ...scan, name: `${scan.name}-${index + 1}` }));
}

/** As in "1 point" and "12,494 points". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A piece of a file, made short and printable enough to stand in a one-line message. */
export function quoted(text: string): string {
  const printable = text.replace(/\p{C}/gu, ' ').trim();
  return `"${printable.length > 60 ? `${printable.slice(0, 57)}...` : printable}"`;
}
