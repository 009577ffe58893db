import { InputError } from '../../cloud/input-error.ts';
import type { Mark } from '../../cloud/whole-scan.ts';
import type { Collector } from '../collector.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { BATCH_RECORDS, type Batch, type Channel, createBatch, type Range } from '../point-block.ts';
import type { Reading } from '../reading.ts';
import { parseCount } from '../text/header-lines.ts';
import { FieldStream } from './field-stream.ts';
import { type DataPacket, dataPackets, glimpsedPackets } from './packets.ts';
import { childAt, type XmlNode } from './xml-tree.ts';

const CARTESIAN = { x: 'cartesianX', y: 'cartesianY', z: 'cartesianZ' };
const SPHERICAL = { x: 'sphericalRange', y: 'sphericalAzimuth', z: 'sphericalElevation' };
export const ATTRIBUTE_FIELDS = {
  intensity: 'intensity',
  red: 'colorRed',
  green: 'colorGreen',
  blue: 'colorBlue',
  row: 'rowIndex',
  column: 'columnIndex',
} as const;

interface Field {
  /** Its place in the prototype, and so among the streams of a packet. */
  readonly index: number;
  readonly stream: FieldStream;
  readonly channels: readonly Channel[];
  /** A flag holds no values of its channels: where it is not zero, it voids them. */
  readonly isFlag: boolean;
}

const flags = new Float64Array(BATCH_RECORDS);

/** The point records of one scan, as its `points` element describes them. */
export class PointRecords {
  readonly count: number;
  private readonly leaves: XmlNode[];
  private readonly spherical: boolean;
  private readonly fields: Field[];

  constructor(private readonly points: XmlNode | undefined) {
    this.count = parseCount(points?.attributes.recordCount?.trim() ?? '0', 'the record count of a scan');
    this.leaves = childAt(points, 'prototype')?.children.flatMap(leavesOf) ?? [];
    checkLimit(this.leaves.length, LIMITS.columns, 'field');
    const indexOf = (name: string): number => this.leaves.findIndex((leaf) => leaf.name === name);
    const hasAll = (names: object): boolean => Object.values(names).every((name) => indexOf(name) >= 0);
    this.spherical = !hasAll(CARTESIAN);
    if (this.count > 0 && this.spherical && !hasAll(SPHERICAL)) {
      throw new InputError('a scan in it has neither cartesian nor spherical coordinates');
    }
    const field = (name: string, channels: Channel[], isFlag: boolean): Field[] => {
      const index = indexOf(name);
      return index < 0 ? [] : [{ index, stream: new FieldStream(this.leaves[index]), channels, isFlag }];
    };
    this.fields = [
      ...Object.entries({ ...(this.spherical ? SPHERICAL : CARTESIAN), ...ATTRIBUTE_FIELDS }).flatMap(
        ([channel, name]) => field(name, [channel as Channel], false),
      ),
      ...field(this.spherical ? 'sphericalInvalidState' : 'cartesianInvalidState', ['x'], true),
      ...field('isIntensityInvalid', ['intensity'], true),
      ...field('isColorInvalid', ['red', 'green', 'blue'], true),
    ];
  }

  /** The least that the records take up in the file. Even constant ones are held to a bit each. */
  get leastBytes(): number {
    const bits = this.fields.reduce((sum, { stream }) => sum + stream.bits, 0);
    return (this.count * Math.max(1, bits)) / 8;
  }

  /** What the prototype allows for a channel, if the records have it. */
  rangeOf(channel: Channel): Range | undefined {
    return this.fields.find(({ channels, isFlag }) => !isFlag && channels[0] === channel)?.stream.range;
  }

  async read(reading: Reading, builder: Collector): Promise<void> {
    if (this.count === 0) return;
    const size = Math.min(this.count, BATCH_RECORDS);
    const batch = this.createBatch(size);
    const offset = this.sectionOffset;
    let packets = dataPackets(reading, offset, this.leaves.length);
    // A mark is a packet's offset, and then how many bytes of each field come before that packet.
    let marks: Mark[] = [[0, ...this.fields.map(() => 0)]];
    while (builder.records < this.count) {
      marks = marks.slice(
        marks.findLastIndex((mark) => Math.min(...this.bitsTo(builder.records, mark)) >= 0),
      );
      const jump = builder.beginBatch(marks[0]);
      if (jump) {
        marks = [jump];
        packets = dataPackets(reading, offset, this.leaves.length, jump[0]);
        for (const [field, bits] of this.bitsTo(builder.records, jump).entries())
          this.fields[field].stream.restart(bits);
      }
      const count = Math.min(size, this.count - builder.records);
      while (this.fields.some(({ stream }) => stream.available < count)) {
        const { streams, end } = (await packets.next()).value as DataPacket;
        const [, ...before] = marks[marks.length - 1];
        for (const { index, stream } of this.fields) stream.push(streams[index]);
        marks.push([end, ...this.fields.map(({ index }, field) => before[field] + streams[index].length)]);
      }
      this.take(this.fields, batch, count);
      builder.append(batch, count);
    }
  }

  /**
   * Nothing tells which record a packet begins with. So this takes only the fields of whole bytes that hold as
   * many values as x does, as they then begin together. Coordinates packed more tightly give no glimpse.
   */
  async glimpse(reading: Reading, builder: Collector, places: number): Promise<void> {
    const coordinates = this.fields.slice(0, 3);
    if (this.count === 0 || coordinates.some(({ stream }) => stream.bits % 8 > 0)) return;
    for await (const streams of glimpsedPackets(reading, this.sectionOffset, this.leaves.length, places)) {
      const countOf = ({ index, stream }: Field): number => (8 * streams[index].length) / stream.bits;
      const count = countOf(coordinates[0]);
      const aligned = this.fields.filter((field) => field.stream.bits % 8 === 0 && countOf(field) === count);
      if (
        !Number.isInteger(count) ||
        count > BATCH_RECORDS ||
        coordinates.some((field) => !aligned.includes(field))
      )
        continue;
      for (const { index, stream } of aligned) {
        stream.restart(0);
        stream.push(streams[index]);
      }
      const batch = this.createBatch(count);
      this.take(aligned, batch, count);
      builder.append(batch, count);
    }
  }

  private get sectionOffset(): number {
    return parseCount(this.points?.attributes.fileOffset?.trim(), 'the file offset of a scan');
  }

  private createBatch(size: number): Batch {
    return createBatch(
      this.fields.flatMap(({ channels, isFlag }) => (isFlag ? [] : channels)),
      size,
    );
  }

  private take(fields: readonly Field[], batch: Batch, count: number): void {
    for (const { stream, channels, isFlag } of fields) {
      const targets = channels.flatMap((channel) => batch[channel] ?? []);
      stream.take(isFlag ? flags : targets[0], count);
      if (isFlag) for (const values of targets) voidFlagged(values, count);
    }
    if (this.spherical) toCartesian(batch, count);
  }

  /** For each field, from its first bit in a mark's packet to that of a record. Negative if the mark is past it. */
  private bitsTo(record: number, mark: Mark): number[] {
    return this.fields.map(({ stream: { bits } }, field) => bits && record * bits - 8 * mark[field + 1]);
  }
}

/** Extensions may nest their fields; each leaf has a stream, and only top-level ones keep their name. */
function leavesOf(node: XmlNode): XmlNode[] {
  const { type } = node.attributes;
  if (type !== 'Structure' && type !== 'Vector') return [node];
  return node.children.flatMap(leavesOf).map((leaf) => ({ ...leaf, name: '' }));
}

function voidFlagged(values: Float64Array, count: number): void {
  for (let record = 0; record < count; record++) if (flags[record] !== 0) values[record] = Number.NaN;
}

/** x, y and z come holding range, azimuth and elevation from the horizontal. */
function toCartesian({ x, y, z }: Batch, count: number): void {
  for (let record = 0; record < count; record++) {
    const horizontal = x[record] * Math.cos(z[record]);
    z[record] = x[record] * Math.sin(z[record]);
    x[record] = horizontal * Math.cos(y[record]);
    y[record] = horizontal * Math.sin(y[record]);
  }
}
