import { InputError } from '../../cloud/input-error.ts';
import { compose, invert, type Pose } from '../../math/pose.ts';
import { best } from '../../math/selection.ts';
import { distance } from '../../math/vector.ts';
import type { ByteSource } from '../byte-source.ts';
import { stemOf } from '../file-names.ts';
import { MOST_IMAGE_BYTES } from '../images/image-file.ts';
import { checkLimit } from '../limits.ts';
import { quoted } from '../reading.ts';
import { logicalOffset, readLogical } from './pages.ts';
import { NO_NAME, readPose, readRoot } from './read-e57.ts';
import { childAt, numberAt, type XmlNode } from './xml-tree.ts';

/** An image may have a visual reference beside one of the others. */
const PROJECTIONS = ['pinhole', 'spherical', 'cylindrical', 'visualReference'] as const;

export interface E57Image {
  readonly name: string;
  readonly projection?: (typeof PROJECTIONS)[number];
  /** In pixels. A figure that the file lacks is NaN. */
  readonly pinhole?: {
    readonly width: number;
    readonly height: number;
    readonly focalLength: readonly [number, number];
    readonly principalPoint: readonly [number, number];
  };
  /** Into the coordinates of the scan `scanIndex`, or of the file if it has no scans. */
  readonly pose?: Pose;
  /** Among the scans that have points: the one that the image names, or else the nearest. */
  readonly scanIndex?: number;
  /** The pose that the file gives that scan. */
  readonly scanPose?: Pose;
  /** The JPEG or PNG file. */
  read(): Promise<Uint8Array>;
}

const BLOB_HEADER_BYTES = 16;

async function readBlob(source: ByteSource, representation: XmlNode | undefined): Promise<Uint8Array> {
  const blob = ['jpegImage', 'pngImage']
    .map((name) => childAt(representation, name)?.attributes)
    .find((attributes) => Number(attributes?.length) > 0);
  const [offset, length] = [Number(blob?.fileOffset), Number(blob?.length)];
  if (![offset, length].every(Number.isSafeInteger)) throw new InputError('it holds no JPEG or PNG data');
  checkLimit(length, MOST_IMAGE_BYTES, 'byte');
  return readLogical(source, logicalOffset(offset) + BLOB_HEADER_BYTES, length, 'the image');
}

function pinholeOf(node: XmlNode | undefined): E57Image['pinhole'] {
  const figure = (name: string): number => numberAt(node, name) ?? Number.NaN;
  return {
    width: figure('imageWidth'),
    height: figure('imageHeight'),
    focalLength: [
      figure('focalLength') / figure('pixelWidth'),
      figure('focalLength') / figure('pixelHeight'),
    ],
    principalPoint: [figure('principalPointX'), figure('principalPointY')],
  };
}

/** Lists a file's images without reading their pixels. */
export async function readE57Images(source: ByteSource): Promise<E57Image[]> {
  const root = await readRoot(source);
  const textAt = (node: XmlNode, name: string): string => childAt(node, name)?.text.trim() ?? '';
  const scans = (childAt(root, 'data3D')?.children ?? [])
    .filter((node) => Number(childAt(node, 'points')?.attributes.recordCount) > 0)
    .map((node, index) => ({
      index,
      guid: textAt(node, 'guid'),
      pose: readPose(childAt(node, 'pose'), `scan ${index + 1}`),
    }));
  return (childAt(root, 'images2D')?.children ?? []).map((node, index) => {
    const name = textAt(node, 'name').replace(NO_NAME, '') || `${stemOf(source.name)}-${index + 1}`;
    const projection = PROJECTIONS.find((kind) => childAt(node, `${kind}Representation`));
    const representation = childAt(node, `${projection}Representation`);
    const image: E57Image = {
      name,
      projection,
      pinhole: projection === 'pinhole' ? pinholeOf(representation) : undefined,
      read: () => readBlob(source, representation),
    };
    if (!childAt(node, 'pose')) return image;
    const pose = readPose(childAt(node, 'pose'), `image ${quoted(name)}`);
    const named = scans.filter(({ guid }) => guid && guid === textAt(node, 'associatedData3DGuid'));
    const [scan] = best(
      named.length > 0 ? named : scans,
      (other) => -distance(other.pose.translation, pose.translation),
      1,
    );
    return scan
      ? { ...image, scanIndex: scan.index, scanPose: scan.pose, pose: compose(invert(scan.pose), pose) }
      : { ...image, pose };
  });
}
