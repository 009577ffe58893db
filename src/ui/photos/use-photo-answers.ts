// What the workers say about the open photo.

import { sum } from '../../math/statistics.ts';
import { placedPairs } from '../../project/photo-edits.ts';
import type { PhotoRecord } from '../../project/photo-record.ts';
import { modelPoses, placedParts } from '../../project/shape-edits.ts';
import type { Part } from '../../shapes/csg/part.ts';
import type { Overlay } from '../../shapes/photos/assign-marks.ts';
import type { Camera } from '../../shapes/photos/camera.ts';
import type { Orientation, OrientationFailure } from '../../shapes/photos/orient-photo.ts';
import type { Mark, MarkedPhoto } from '../../shapes/photos/photo.ts';
import { quickPool } from '../state/pool.ts';
import { useProject } from '../state/store.ts';
import { useLatest } from '../state/use-latest.ts';

/** With the marks that its residuals belong to, which may be a click behind the document. */
export interface MarkedOverlay extends Overlay {
  readonly marks: readonly Mark[];
}

const UNPLACED: OrientationFailure = {
  camera: null,
  reason: 'A pair was picked in a scan that is no longer placed. Register that scan, or remove the pair.',
};

/** The camera that the photo's pairs give. Undefined while it is worked out, and unless `wanted`. */
export function useOrientation(
  photo: PhotoRecord,
  wanted: boolean,
): Orientation | OrientationFailure | undefined {
  const pairs = placedPairs(photo, modelPoses(useProject()));
  const { id, width, height, lens } = photo;
  const answer = useLatest(
    wanted
      ? {
          subject: `${id}`,
          key: JSON.stringify(pairs),
          label: 'Orienting the photo',
          ask: async () =>
            pairs ? quickPool.run('orientPhoto', { size: { width, height }, lens, pairs }) : UNPLACED,
        }
      : undefined,
  );
  return answer?.fresh ? answer.value : undefined;
}

/** In project coordinates, and all of them that contours depend on. */
function useParts(): { parts: Part[]; geometry: unknown } {
  const parts = placedParts(useProject()).map(({ part }) => part);
  return { parts, geometry: parts.map((part) => [part.id, part.kind.id, part.pose, part.dimensions]) };
}

export function useOverlay({ id, marks }: PhotoRecord, camera: Camera | null): MarkedOverlay | undefined {
  const { parts, geometry } = useParts();
  return useLatest(
    camera
      ? {
          subject: `${id}`,
          key: JSON.stringify([camera, geometry, marks]),
          label: 'Drawing the contours',
          ask: async () => ({ ...(await quickPool.run('photoContours', { camera, parts, marks })), marks }),
        }
      : undefined,
  )?.value;
}

/** How many of the marks lie on no contour. Undefined while they are counted. */
export function useStrayCount(photos: readonly MarkedPhoto[]): number | undefined {
  const { parts, geometry } = useParts();
  const answer = useLatest({
    subject: 'strays',
    key: JSON.stringify([photos, geometry]),
    label: 'Checking the marks',
    async ask(): Promise<number> {
      const overlays = await Promise.all(
        photos.map((photo) => quickPool.run('photoContours', { ...photo, parts })),
      );
      return sum(overlays.map(({ strays }) => strays.length));
    },
  });
  return answer?.fresh ? answer.value : undefined;
}
