// The JSON file that gives photos their cameras. docs/photos.md describes it.
import { z } from 'zod';
import { InputError } from '../../cloud/input-error.ts';
import { quoted } from '../../formats/reading.ts';
import type { Pose } from '../../math/pose.ts';
import { frameFromDirections } from '../../math/rotation.ts';
import { distance } from '../../math/vector.ts';
import { type Camera, coversImage, type Lens, plainLens } from './camera.ts';

export interface CameraEntry {
  /** The file name of its photo. */
  readonly image: string;
  readonly lens: Lens;
  readonly pose?: Pose;
  readonly sigma?: number;
}

const FORMAT = 'tiepoint-cameras';
const VERSION = 1;
/** Wide enough for a matrix with three decimals. */
const ROTATION_TOLERANCE = 0.005;

const positive = z.number().positive();
const triple = z.tuple([z.number(), z.number(), z.number()]);

const entrySchema = z
  .strictObject({
    image: z.string().min(1),
    width: z.int().positive(),
    height: z.int().positive(),
    focalLength: z.union([positive, z.tuple([positive, positive])], 'expected pixels, as one number or two'),
    principalPoint: z.tuple([z.number(), z.number()]).optional(),
    distortion: z.array(z.number()).max(3, 'expected at most k1, k2 and k3').default([]),
    position: triple.optional(),
    rotation: z.tuple([triple, triple, triple]).optional(),
    sigma: z.number().min(0).optional(),
  })
  .refine(
    ({ position, rotation }) => !position === !rotation,
    'expected both position and rotation, or neither',
  );

const envelope = z.object({
  format: z.literal(FORMAT),
  version: z.int().min(1),
  cameras: z.array(z.unknown()),
});

function parseEntry(json: unknown, index: number): CameraEntry {
  const { data, error } = entrySchema.safeParse(json);
  if (!data) {
    const [{ path, message }] = error.issues;
    throw new InputError(`camera ${index + 1}${path.length > 0 ? `, ${path.join('.')}` : ''}: ${message}`);
  }
  const { image, focalLength, principalPoint, position, rotation, sigma } = data;
  const fault = (text: string): InputError => new InputError(`the camera of ${quoted(image)}: ${text}`);
  const [k1 = 0, k2 = 0, k3 = 0] = data.distortion;
  const [across, down = across] = [focalLength].flat();
  const plain = plainLens(data, across);
  const lens: Lens = {
    ...plain,
    focalLength: [across, down],
    principalPoint: principalPoint ?? plain.principalPoint,
    distortion: [k1, k2, k3],
  };
  if (Math.min(across, down) < Math.max(lens.width, lens.height) / 10)
    throw fault(`a focal length of ${across} is too short for its image; give it in pixels, not millimetres`);
  if (!coversImage(lens)) throw fault('its distortion folds the image over before it reaches the corners');
  if (!position || !rotation) return { image, lens };
  const exact = frameFromDirections(rotation[0], rotation[1]);
  if (exact.some((row, axis) => !(distance(row, rotation[axis]) < ROTATION_TOLERANCE)))
    throw fault('its rotation is not one: the rows must be of unit length, at right angles and right-handed');
  return { image, lens, pose: { rotation: exact, translation: position }, sigma };
}

export function parseCameraFile(text: string): CameraEntry[] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new InputError('it is not valid JSON');
  }
  const { data } = envelope.safeParse(json);
  if (!data)
    throw new InputError(
      `it is not a camera file, which has "format": "${FORMAT}", a "version" and a list of "cameras"`,
    );
  if (data.version > VERSION)
    throw new InputError(
      `it is a camera file of version ${data.version}, and only version ${VERSION} is known`,
    );
  return data.cameras.map(parseEntry);
}

/** A file that `parseCameraFile` reads. Each name is that of the photo's file. */
export function cameraFileText(
  photos: readonly { readonly name: string; readonly camera: Camera }[],
): string {
  const cameras = photos.map(({ name, camera: { pose, ...lens } }) => ({
    image: name,
    ...lens,
    position: pose.translation,
    rotation: pose.rotation,
  }));
  return `${JSON.stringify({ format: FORMAT, version: VERSION, cameras }, null, 2)}\n`;
}
