import { createElement } from 'react';
import { modelPoses } from '../../project/shape-edits.ts';
import type { Scene } from '../stage/survey-scene.ts';
import { useProject } from '../state/store.ts';
import { PairBar } from './PairBar.tsx';
import { addPair } from './photo-work.ts';
import { useOpenPhoto, usePhotos } from './photos-state.ts';

/** The scans, while a place picked in a photo waits for its point. */
export function usePhotoScene(survey: Scene): Scene | undefined {
  const project = useProject();
  const photo = useOpenPhoto();
  const pixel = usePhotos((state) => state.pixel);
  if (!photo || !pixel) return undefined;
  return {
    ...survey,
    markers: photo.pairs.map(({ scanId, point }, index) => ({ scanId, point, label: `${index + 1}` })),
    picking: {
      scanIds: [...modelPoses(project).keys()],
      onPick: ({ scanId, point }) => addPair(photo.id, { pixel, scanId, point }),
    },
    children: createElement(PairBar, { photo, pixel }),
  };
}
