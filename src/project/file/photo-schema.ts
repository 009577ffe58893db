import { z } from 'zod';
import type { Lens, Pixel } from '../../shapes/photos/camera.ts';
import type { Mark } from '../../shapes/photos/photo.ts';
import type { AnchoredCamera, AnchoredPair, PhotoRecord } from '../photo-record.ts';
import type { Project } from '../project.ts';
import { listOf, natural, part, pose, vector } from './schema-parts.ts';

const pixel: z.ZodType<Pixel> = z.tuple([z.number(), z.number()]);
const focalLength: z.ZodType<Pixel> = z.tuple([z.number().positive(), z.number().positive()]);
const size = { width: z.int().positive(), height: z.int().positive() };
const lens = { ...size, focalLength, principalPoint: pixel, distortion: vector };

const camera = part<AnchoredCamera>()({
  ...lens,
  pose,
  sigma: z.number().min(0).optional(),
  scanId: natural,
});

export const photoRecord = part<PhotoRecord>()({
  ...size,
  id: natural.max(2 ** 31),
  name: z.string(),
  type: z.enum(['image/jpeg', 'image/png']),
  camera: camera.nullable(),
  lens: part<Lens>()(lens).optional(),
  pairs: listOf(part<AnchoredPair>()({ pixel, point: vector, scanId: natural })),
  marks: listOf(part<Mark>()({ pixel, normal: pixel.optional(), part: z.string().optional() })),
});

/** How photos that are each valid disagree with the rest of the project, if they do. */
export function photoContradiction({ scans, photos }: Project): string | undefined {
  const scanIds = new Set(scans.map(({ id }) => id));
  if (new Set(photos.map(({ id }) => id)).size < photos.length) return 'two photos have the same id';
  for (const { width, height, camera, lens, pairs } of photos) {
    if ([camera, ...pairs].some((held) => held && !scanIds.has(held.scanId)))
      return 'a photo is tied to none of its scans';
    if ([camera, lens].some((own) => own && (own.width !== width || own.height !== height)))
      return 'a photo and its camera differ in size';
  }
  return undefined;
}
