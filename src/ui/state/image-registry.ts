// The photos' images, outside the document and outside React, under the ids of their records.
import type { Project } from '../../project/project.ts';

const images = new Map<number, Blob | undefined>();
let nextId = 0;

/** Gives its id. Without an image, the id is taken all the same. */
export function registerImage(image: Blob | undefined, id = nextId): number {
  images.set(id, image);
  nextId = Math.max(nextId, id + 1);
  return id;
}

/** Undefined if it never reached the storage that the project was opened from. */
export function storedImage(id: number): Blob | undefined {
  return images.get(id);
}

export function imagesOf({ photos }: Project): Map<number, Blob> {
  return new Map(
    photos.flatMap(({ id }): [number, Blob][] => {
      const image = images.get(id);
      return image ? [[id, image]] : [];
    }),
  );
}

export function keepOnlyImages(ids: ReadonlySet<number>): void {
  for (const id of images.keys()) if (!ids.has(id)) images.delete(id);
}
