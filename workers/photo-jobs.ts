// Photos, and the export of models. Each job loads its code when it first runs.
import { joinBytes } from '../src/formats/byte-source.ts';
import type { Progress } from '../src/math/progress.ts';
import type { Model, ModelFormatId } from '../src/project/model-export/model-formats.ts';
import type { Part } from '../src/shapes/csg/part.ts';
import { type Overlay, overlayOf } from '../src/shapes/photos/assign-marks.ts';
import type { Camera } from '../src/shapes/photos/camera.ts';
import type {
  Orientation,
  OrientationFailure,
  OrientationRequest,
} from '../src/shapes/photos/orient-photo.ts';
import type { Mark, Photo } from '../src/shapes/photos/photo.ts';
import type { PhotoFiles } from '../src/shapes/photos/read-photos.ts';
import { type FileInput, type FileOutput, withSink, withSource } from './file-access.ts';

export const photoJobs = {
  /** JPEG and PNG files with any camera files, or E57s. A file that cannot be used gives a warning. */
  async readPhotos(
    { files }: { files: readonly FileInput[] },
    progress: Progress,
  ): Promise<{ photos: Photo[]; warnings: string[] }> {
    const { matchCameras, readPhotoFile } = await import('../src/shapes/photos/read-photos.ts');
    const contents: PhotoFiles[] = [];
    for (const file of files) {
      progress(contents.length / files.length, 'Reading');
      contents.push(await withSource(file, readPhotoFile));
    }
    return matchCameras(contents);
  },

  async samplePhotos({ id }: { id: string }, progress: Progress): Promise<Photo[]> {
    return (await import('../src/simulation/sample-photos.ts')).samplePhotos(id, progress);
  },

  async orientPhoto(request: OrientationRequest): Promise<Orientation | OrientationFailure> {
    return (await import('../src/shapes/photos/orient-photo.ts')).orientPhoto(request);
  },

  photoContours(input: { camera: Camera; parts: readonly Part[]; marks?: readonly Mark[] }): Overlay {
    return overlayOf(input.camera, input.parts, input.marks);
  },

  async writeModel(
    input: { model: Model; format: ModelFormatId } & FileOutput,
  ): Promise<{ bytes: number; warnings: readonly string[]; blob?: Blob }> {
    const { writeModel } = await import('../src/project/model-export/write-model.ts');
    const { chunks, warnings } = writeModel(input.model, input.format);
    const content = joinBytes(chunks);
    return withSink(input, async (sink) => {
      const bytes = content.length;
      await sink(content);
      return { bytes, warnings };
    });
  },
};
