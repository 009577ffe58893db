import { InputError, isInputError } from '../../cloud/input-error.ts';
import type { ByteSource } from '../../formats/byte-source.ts';
import { type E57Image, readE57Images } from '../../formats/e57/read-images.ts';
import { readImageFile } from '../../formats/images/image-file.ts';
import { quoted } from '../../formats/reading.ts';
import { compose, type Pose, turnAbout } from '../../math/pose.ts';
import { ZERO } from '../../math/vector.ts';
import { coversImage, type Lens } from './camera.ts';
import type { Photo } from './photo.ts';

/** E57's camera looks along its negative z axis, with y up. */
const E57_FROM_CAMERA: Pose = turnAbout(ZERO, [Math.PI, 0, 0]);

/** Null if the figures are missing, or are those of no real camera. */
function lensOf({ pinhole }: E57Image): Lens | null {
  if (!pinhole) return null;
  const lens: Lens = { ...pinhole, distortion: [0, 0, 0] };
  return lens.focalLength.every((pixels) => pixels > 0) && coversImage(lens) ? lens : null;
}

async function photoOf(image: E57Image, warn: (message: string) => void): Promise<Photo> {
  const { name, projection, pose, scanIndex, scanPose } = image;
  if (projection === 'spherical' || projection === 'cylindrical')
    throw new InputError(`it is a ${projection} panorama, and only pinhole photos can be measured`);
  const lens = lensOf(image);
  const file = readImageFile(await image.read(), { asStored: lens !== null });
  const unoriented = (cause: string, known?: Lens): Photo => {
    warn(`image ${quoted(name)} ${cause}; orient it by point pairs before measuring in it`);
    return { name, ...file, camera: null, ...(known && { lens: known }) };
  };
  if (projection === 'visualReference') return unoriented('is a visual reference, stored without a camera');
  if (!lens) return unoriented('has no usable focal length, pixel size and principal point');
  if (lens.width !== file.width || lens.height !== file.height)
    return unoriented(
      `has ${file.width} × ${file.height} pixels, but a camera for ${lens.width} × ${lens.height}`,
    );
  if (!pose) return unoriented('has no pose', lens);
  return { name, ...file, camera: { ...lens, pose: compose(pose, E57_FROM_CAMERA) }, scanIndex, scanPose };
}

/** Warns of each image that is left out, or that comes without a camera. */
export async function readE57Photos(source: ByteSource, warn: (message: string) => void): Promise<Photo[]> {
  const photos: Photo[] = [];
  for (const image of await readE57Images(source)) {
    try {
      photos.push(await photoOf(image, warn));
    } catch (error) {
      if (!isInputError(error)) throw error;
      warn(`left out image ${quoted(image.name)}: ${error.message}`);
    }
  }
  return photos;
}
