import type { ReactNode } from 'react';
import type { PhotoRecord } from '../../project/photo-record.ts';
import type { Pixel } from '../../shapes/photos/camera.ts';
import { storedImage } from '../state/image-registry.ts';
import { usePhotos } from './photos-state.ts';
import { useImageUrl } from './use-image-url.ts';

/** Of the photo's longer side: enough to recognise the place by. */
const SURROUNDINGS = 0.25;

/** Under the viewport: the place in the photo that is now sought in the scans. */
export function PairBar({ photo, pixel: [x, y] }: { photo: PhotoRecord; pixel: Pixel }): ReactNode {
  const url = useImageUrl(storedImage(photo.id));
  const side = SURROUNDINGS * Math.max(photo.width, photo.height);
  return (
    <div className="stage-bar pair-bar">
      <svg
        viewBox={`${x - side / 2} ${y - side / 2} ${side} ${side}`}
        role="img"
        aria-label="The place in the photo"
      >
        <image href={url} width={photo.width} height={photo.height} />
        <circle cx={x} cy={y} r={side / 24} />
      </svg>
      <div>
        <p role="status">Pair {photo.pairs.length + 1}: click the same place in the scans.</p>
        <button type="button" className="button plain" onClick={() => usePhotos.setState({ pixel: null })}>
          Back to the photo
        </button>
      </div>
    </div>
  );
}
