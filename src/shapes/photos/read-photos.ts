// Photos from whatever files the user gave: images, camera files and E57s.
import { InputError, isInputError } from '../../cloud/input-error.ts';
import { type ByteSource, readExactly } from '../../formats/byte-source.ts';
import { extensionOf, stemOf } from '../../formats/file-names.ts';
import { type ImageFile, MOST_IMAGE_BYTES, readImageFile } from '../../formats/images/image-file.ts';
import { checkLimit, LIMITS } from '../../formats/limits.ts';
import { quoted } from '../../formats/reading.ts';
import type { ImageSize } from './camera.ts';
import { type CameraEntry, parseCameraFile } from './camera-file.ts';
import { readE57Photos } from './e57-photos.ts';
import type { Photo } from './photo.ts';

export interface PhotoFiles {
  readonly photos: readonly Photo[];
  readonly cameras: readonly CameraEntry[];
  readonly warnings: readonly string[];
}

const E57_SIGNATURE = 'ASTM-E57';

async function readWhole(source: ByteSource, limit: number): Promise<Uint8Array> {
  checkLimit(source.size, limit, 'byte');
  return readExactly(source, 0, source.size, 'its content');
}

/** A fault becomes a warning, so that one bad file does not cost the others. */
export async function readPhotoFile(source: ByteSource): Promise<PhotoFiles> {
  const { name } = source;
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(`${name}: ${message}`);
  const nothing: PhotoFiles = { photos: [], cameras: [], warnings };
  const decoder = new TextDecoder();
  try {
    if (decoder.decode(await source.read(0, E57_SIGNATURE.length)) === E57_SIGNATURE)
      return { ...nothing, photos: await readE57Photos(source, warn) };
    if (extensionOf(name) === 'json')
      return {
        ...nothing,
        cameras: parseCameraFile(decoder.decode(await readWhole(source, LIMITS.projectBytes))),
      };
    return {
      ...nothing,
      photos: [{ name, ...readImageFile(await readWhole(source, MOST_IMAGE_BYTES)), camera: null }],
    };
  } catch (error) {
    if (!isInputError(error)) throw error;
    warn(error.message);
    return nothing;
  }
}

function withCamera(photo: Photo, { lens, pose, sigma }: CameraEntry): Photo {
  const fits = ({ width, height }: ImageSize): boolean => width === lens.width && height === lens.height;
  const file: ImageFile | undefined = [readImageFile(photo.bytes, { asStored: true }), photo].find(fits);
  if (!file) {
    throw new InputError(
      `it has ${photo.width} × ${photo.height} pixels, but its camera is for ${lens.width} × ${lens.height}, and was not used`,
    );
  }
  const { type, bytes, width, height } = file;
  const bare = { name: photo.name, type, bytes, width, height };
  return pose
    ? { ...bare, camera: { ...lens, pose, ...(sigma && { sigma }) } }
    : { ...bare, camera: null, lens };
}

/** Gives each photo the camera that names it, whatever the case and folder, and failing that the extension. */
export function matchCameras(files: readonly PhotoFiles[]): { photos: Photo[]; warnings: string[] } {
  const warnings = files.flatMap((file) => file.warnings);
  const cameras = files.flatMap((file) => file.cameras);
  const unused = new Set(cameras);
  const photos = files
    .flatMap((file) => file.photos)
    .map((photo) => {
      const alike = cameras.filter(
        ({ image }) => stemOf(image).toLowerCase() === stemOf(photo.name).toLowerCase(),
      );
      const same = alike.filter(({ image }) => extensionOf(image) === extensionOf(photo.name));
      const entries = same.length > 0 ? same : alike;
      for (const entry of entries) unused.delete(entry);
      try {
        if (entries.length > 1) throw new InputError(`${entries.length} cameras name it, so none was used`);
        return entries.length === 1 ? withCamera(photo, entries[0]) : photo;
      } catch (error) {
        if (!isInputError(error)) throw error;
        warnings.push(`${photo.name}: ${error.message}`);
        return photo;
      }
    });
  const [first] = unused;
  if (first) {
    const others = unused.size > 1 ? ` and ${unused.size - 1} more` : '';
    warnings.push(
      `No photo was given for the camera of ${quoted(first.image)}${others}. Add photos together with their camera file.`,
    );
  }
  return { photos, warnings };
}
