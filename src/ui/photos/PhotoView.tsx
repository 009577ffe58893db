import { TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { sum } from '../../math/statistics.ts';
import { formatFixed, plural } from '../../project/format.ts';
import type { PhotoRecord } from '../../project/photo-record.ts';
import { type Camera, isInImage, type Pixel } from '../../shapes/photos/camera.ts';
import { PanZoom, usePanZoom } from '../controls/PanZoom.tsx';
import { useModel } from '../model/model-state.ts';
import { useProject } from '../state/store.ts';
import { FitButtons } from './FitButtons.tsx';
import { PairCard } from './PairCard.tsx';
import { Contours, Marks, PairPins } from './PhotoDrawing.tsx';
import { selectPartNear, toggleMark } from './photo-work.ts';
import { usePhotos } from './photos-state.ts';
import { useImageUrl } from './use-image-url.ts';
import { type MarkedOverlay, useOrientation, useOverlay } from './use-photo-answers.ts';

interface PhotoViewProps {
  readonly photo: PhotoRecord;
  readonly file: Blob;
  /** In project coordinates. */
  readonly camera: Camera | null;
  readonly orienting: boolean;
}

/** From this zoom on, the image's own pixels are drawn, and not a blur of them. */
const CRISP_ZOOM = 4;

function measuringPrompt(overlay: MarkedOverlay | undefined, part: string | undefined): string {
  if (!overlay) return 'Drawing the contours…';
  if (overlay.lines.length === 0)
    return 'No part is in this photo. Go back to 3D and lasso one that it shows.';
  if (part === undefined) return 'Click a part to measure it. Drag to pan, and scroll to zoom.';
  const own = [...overlay.marks.keys()].filter((index) => overlay.marks[index].part === part);
  if (own.length === 0)
    return overlay.lines.some((line) => line.part === part)
      ? 'Click along the edges of the selected part as the photo shows them, above all at its ends.'
      : 'The selected part is not in this photo. Choose another photo.';
  const near = own.filter((index) => !overlay.strays.includes(index));
  const rms = Math.sqrt(sum(near.map((index) => (overlay.residuals[index] ?? 0) ** 2)) / near.length);
  const figures = [
    near.length > 0 && `${near.length} on a contour (RMS ${formatFixed(rms, 1)} px)`,
    near.length < own.length && `${own.length - near.length} off (square)`,
  ];
  return `${plural(own.length, 'mark')}: ${figures.filter(Boolean).join(', ')}. Click a mark to remove it.`;
}

/** Why the decoded image cannot be measured in, if it cannot. */
function faultOf(photo: PhotoRecord, image: HTMLImageElement | 'unreadable' | undefined): string | undefined {
  if (image === 'unreadable')
    return `${photo.name} is damaged, or of a kind that this browser cannot show. Remove it, save it again as a plain JPEG or PNG, and add that.`;
  if (!image || (image.naturalWidth === photo.width && image.naturalHeight === photo.height))
    return undefined;
  return `This browser shows ${photo.name} with ${image.naturalWidth} × ${image.naturalHeight} pixels and not ${photo.width} × ${photo.height}, probably because of its Exif rotation. Remove it, save it upright, and add that.`;
}

/** The photo under the model's contours. A click marks an edge, or begins a point pair. */
export function PhotoView({ photo, file, camera, orienting }: PhotoViewProps): ReactNode {
  const { width, height } = photo;
  const view = usePanZoom(photo, 'whole');
  const { zoom } = view.shown;
  const url = useImageUrl(file);
  const [image, setImage] = useState<HTMLImageElement | 'unreadable'>();
  const complaint = usePhotos((state) => state.complaint);
  // The keyboard follows a pair into the scans and back, since the view that it leaves is hidden.
  const isInScans = usePhotos((state) => state.pixel !== null);
  useEffect(() => {
    const scans = document.querySelector<HTMLElement>('main.stage [role="application"]');
    if (orienting) (isInScans ? scans : view.surface.current)?.focus();
  }, [isInScans, orienting, view.surface]);
  const selectedId = useModel((state) => state.selectedId);
  const { parts, photos } = useProject();
  const record = parts.find(({ id }) => id === selectedId);
  const part = record?.part.id;
  const isMarked = photos.some(({ marks }) => marks.some((mark) => mark.part === part));
  const orientation = useOrientation(photo, orienting);
  const overlay = useOverlay(photo, orientation?.camera ?? camera);

  /** An element loads whatever has a header, and shows damaged pixels as blank. */
  function check(element: HTMLImageElement): void {
    setImage(element);
    createImageBitmap(file).then(
      (bitmap) => bitmap.close(),
      () => setImage('unreadable'),
    );
  }

  function pick(pixel: Pixel): void {
    if (typeof image !== 'object' || !isInImage(photo, pixel)) return;
    usePhotos.setState({ complaint: null });
    if (orienting) usePhotos.setState({ pixel });
    else if (part === undefined) selectPartNear(pixel, overlay?.lines ?? []);
    else toggleMark(photo, part, { image, pixel, zoom });
  }

  const fault = faultOf(photo, image);
  if (fault)
    return (
      <p className="image-pane-empty" role="alert">
        {fault}
      </p>
    );
  const prompt = orienting
    ? `${camera ? '' : 'This photo has no camera. '}Click a corner that the scans show too, and then the same place in them.`
    : measuringPrompt(overlay, part);
  const size = { width: width * zoom, height: height * zoom };
  return (
    <>
      <div className="photo-body">
        <PanZoom view={view} label={photo.name} deed="picks the place" onPick={({ x, y }) => pick([x, y])}>
          <img
            src={url}
            alt=""
            draggable={false}
            data-testid="photo"
            style={{ ...size, imageRendering: zoom >= CRISP_ZOOM ? 'pixelated' : undefined }}
            onLoad={(event) => check(event.currentTarget)}
            onError={() => setImage('unreadable')}
          />
          <svg className="photo-drawing" viewBox={`0 0 ${width} ${height}`} style={size} aria-hidden="true">
            {overlay && <Contours lines={overlay.lines} part={part} />}
            {orienting ? (
              <PairPins
                pairs={photo.pairs}
                leftOut={orientation?.camera ? orientation.leftOut : []}
                zoom={zoom}
              />
            ) : (
              <Marks
                marks={photo.marks.filter((mark) => part === undefined || mark.part === part)}
                overlay={overlay}
                zoom={zoom}
              />
            )}
          </svg>
        </PanZoom>
        {orienting && <PairCard photo={photo} orientation={orientation} />}
      </div>
      <div className="photo-foot">
        <p className="pointing-status" role="status" data-testid="photo-prompt">
          {complaint && <TriangleAlert size={14} className="tone-ambiguous" />}
          {complaint ?? prompt}
        </p>
        {record && !orienting && isMarked && <FitButtons partId={record.id} />}
      </div>
    </>
  );
}
