import { InputError } from '../../cloud/input-error.ts';
import type { Scan } from '../../cloud/scan.ts';
import type { Pose } from '../../math/pose.ts';
import { rotationFromQuaternion } from '../../math/rotation.ts';
import { ZERO } from '../../math/vector.ts';
import { type ByteSource, cutShort, uint64At, viewOf } from '../byte-source.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import type { Range } from '../point-block.ts';
import { counted, quoted, type Reading, type ScanReading } from '../reading.ts';
import { impossibleCount } from '../records.ts';
import { FILE_HEADER_BYTES, logicalOffset, PAGE_BYTES, readLogical } from './pages.ts';
import { PointRecords } from './point-records.ts';
import { childAt, numberAt, readXmlTree, type XmlNode } from './xml-tree.ts';

/** What programs put where the user gave no name. */
export const NO_NAME = /^(|unnamed.*|\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?)$/i;

export async function readE57(reading: ScanReading): Promise<Scan[]> {
  const nodes = childAt(await readRoot(reading.source), 'data3D')?.children ?? [];
  checkLimit(nodes.length, LIMITS.scansPerFile, 'scan');
  const claims = nodes.map((node) => {
    const { count, leastBytes } = new PointRecords(childAt(node, 'points'));
    return { count, leastBytes };
  });
  if (claims.reduce((sum, claim) => sum + claim.leastBytes, 0) > reading.source.size) {
    throw impossibleCount(claims.reduce((sum, claim) => sum + claim.count, 0));
  }

  const names = nodes.map((node) => childAt(node, 'name')?.text.trim().replace(NO_NAME, '') || reading.stem);
  const places = reading.places && Math.floor(reading.places / nodes.length);
  const scans: Scan[] = [];
  for (const [index, node] of nodes.entries()) {
    if (reading.revisited && reading.revisited[0] !== index) continue;
    const isShared = names.indexOf(names[index]) !== names.lastIndexOf(names[index]);
    scans.push(
      await readScan(
        { ...reading, places },
        node,
        index,
        isShared ? `${names[index]}-${index + 1}` : names[index],
      ),
    );
  }
  return scans;
}

export async function readRoot(source: ByteSource): Promise<XmlNode> {
  const header = viewOf(await readLogical(source, 0, FILE_HEADER_BYTES, 'its header'));
  const major = header.getUint32(8, true);
  if (major > 1) throw new InputError(`it is E57 version ${major}, and only version 1 is known`);
  if (uint64At(header, 40) !== PAGE_BYTES) throw new InputError(`its pages are not of ${PAGE_BYTES} bytes`);
  const declared = uint64At(header, 16);
  if (declared > source.size) {
    throw cutShort(
      `it declares ${counted(declared, 'byte')} but holds ${source.size.toLocaleString('en-US')}`,
    );
  }
  if (uint64At(header, 32) === 0) throw cutShort('the program that wrote it did not finish');
  return readXmlTree(source, logicalOffset(uint64At(header, 24)), uint64At(header, 32));
}

async function readScan(reading: ScanReading, node: XmlNode, index: number, name: string): Promise<Scan> {
  const records = new PointRecords(childAt(node, 'points'));
  const declared = (group: string, field: string): Range | undefined => {
    const [low, high] = ['Minimum', 'Maximum'].map((end) => numberAt(node, group, field + end));
    return high === undefined ? undefined : { low: low ?? 0, high };
  };
  // A range as wide as a whole number type says nothing about the values.
  const telling = (...ranges: (Range | undefined)[]): Range | undefined =>
    ranges.find((range) => range && range.low < range.high && range.high - range.low < 2 ** 30);
  const pose = readPose(childAt(node, 'pose'), `scan ${quoted(name)}`, reading.warn);
  const isGridded = records.rangeOf('row') && records.rangeOf('column');
  const builder = reading.collect({
    start: [index],
    records: records.count,
    name,
    pose,
    unit: 'm',
    viewpoint: ZERO,
    grid: isGridded && { rows: declared('indexBounds', 'row'), columns: declared('indexBounds', 'column') },
    intensityRange: telling(declared('intensityLimits', 'intensity'), records.rangeOf('intensity')),
    colorRange: telling(declared('colorLimits', 'colorRed'), records.rangeOf('red')),
  });
  const { places } = reading;
  await (places === undefined ? records.read(reading, builder) : records.glimpse(reading, builder, places));
  return builder.finish();
}

/** `what` names the pose's owner in messages. */
export function readPose(pose: XmlNode | undefined, what: string, warn?: Reading['warn']): Pose {
  const [w, i, j, k] = [...'wxyz'].map((part) => numberAt(pose, 'rotation', part) ?? (part === 'w' ? 1 : 0));
  const [x, y, z] = [...'xyz'].map((axis) => numberAt(pose, 'translation', axis) ?? 0);
  if (!(Math.hypot(w, i, j, k, x, y, z) < 1e15)) throw new InputError(`the pose of ${what} is not a number`);
  const size = Math.hypot(w, i, j, k);
  if (size > 0 && Math.abs(size - 1) > 1e-3) {
    warn?.(`the rotation of ${what} is not a unit quaternion; it was scaled to one`);
  }
  // Writers that have no rotation to give sometimes leave all four parts at zero.
  return { rotation: rotationFromQuaternion(size > 0 ? [w, i, j, k] : [1, 0, 0, 0]), translation: [x, y, z] };
}
