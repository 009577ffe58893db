// The images of a project's photos, saved as the JPEG and PNG files that they are.
import { InputError, isInputError } from '../../cloud/input-error.ts';
import { cutShort } from '../../formats/byte-source.ts';
import { MOST_IMAGE_BYTES, readImageFile } from '../../formats/images/image-file.ts';
import { checkLimit } from '../../formats/limits.ts';
import { quoted } from '../../formats/reading.ts';
import type { PhotoRecord } from '../photo-record.ts';
import type { SavedPoints } from './saved-points.ts';

/** For one project. */
export const PHOTO_LIMITS = { count: 5000, bytes: 2 ** 32 } as const;

export function imageName({ id, type }: PhotoRecord): string {
  return `photo-${id}.${type === 'image/png' ? 'png' : 'jpg'}`;
}

export function imageBytes(images: Iterable<Blob>): number {
  return [...images].reduce((sum, { size }) => sum + size, 0);
}

/** Marks are in pixels, so they hold only for an image of the size that they were made in. */
function isImageOf(photo: PhotoRecord, bytes: Uint8Array): boolean {
  try {
    const { type, width, height } = readImageFile(bytes);
    return type === photo.type && width === photo.width && height === photo.height;
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

/** By id, the images of these photos, from the files that `find` gives by name. */
export async function readImages(
  photos: readonly PhotoRecord[],
  find: (name: string) => Promise<SavedPoints | undefined>,
): Promise<Map<number, Blob>> {
  const images = new Map<number, Blob>();
  let total = 0;
  for (const photo of photos) {
    const saved = await find(imageName(photo));
    if (!saved) throw cutShort(`the image of ${quoted(photo.name)} is missing`);
    total += saved.size;
    checkLimit(saved.size, MOST_IMAGE_BYTES, 'image byte');
    checkLimit(total, PHOTO_LIMITS.bytes, 'image byte');
    const bytes = new Uint8Array(saved.size);
    await saved.read((chunk, offset) => bytes.set(chunk, offset));
    if (!isImageOf(photo, bytes))
      throw new InputError(
        `the project is damaged: the image of ${quoted(photo.name)} is not the one described`,
      );
    images.set(photo.id, new Blob([bytes], { type: photo.type }));
  }
  return images;
}
