// Which photo is open, and what a click in it does. It is neither undone nor saved.
import { create } from 'zustand';
import { findPhoto } from '../../project/photo-edits.ts';
import type { PhotoRecord } from '../../project/photo-record.ts';
import type { Pixel } from '../../shapes/photos/camera.ts';
import { useModel } from '../model/model-state.ts';
import { useProject, useWorkbench } from '../state/store.ts';

export interface PhotosState {
  readonly photoId: number | null;
  /** Whether clicks pick point pairs. A photo without a camera allows nothing else. */
  readonly orienting: boolean;
  /** The first half of a pair. While it is set, the scans are shown in the photo's place. */
  readonly pixel: Pixel | null;
  /** Why the last click did nothing. */
  readonly complaint: string | null;
  readonly snaps: boolean;
}

const CLOSED = { photoId: null, orienting: false, pixel: null, complaint: null } as const;

export const usePhotos = create<PhotosState>(() => ({ ...CLOSED, snaps: true }));

useWorkbench.subscribe((state, previous) => {
  if (state.opened !== previous.opened || state.step !== previous.step) usePhotos.setState(CLOSED);
});

// The model's tools work in the 3D view.
useModel.subscribe(({ tool }, previous) => {
  if (tool && tool !== previous.tool) usePhotos.setState(CLOSED);
});

/** Null goes back to the scans. */
export function showPhoto(photoId: number | null): void {
  if (photoId !== null) useModel.setState({ tool: null });
  usePhotos.setState({ ...CLOSED, photoId });
}

export function useOpenPhoto(): PhotoRecord | undefined {
  return findPhoto(
    useProject(),
    usePhotos(({ photoId }) => photoId),
  );
}
