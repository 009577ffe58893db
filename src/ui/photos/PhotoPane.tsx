import { Crosshair, Magnet, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { placedCamera } from '../../project/photo-edits.ts';
import { modelPoses } from '../../project/shape-edits.ts';
import { SelectField } from '../controls/Fields.tsx';
import { Hint } from '../controls/Hint.tsx';
import { storedImage } from '../state/image-registry.ts';
import { useProject } from '../state/store.ts';
import { useEscape } from '../viewport/hooks/use-escape.ts';
import { PhotoView } from './PhotoView.tsx';
import { showPhoto, useOpenPhoto, usePhotos } from './photos-state.ts';
import './photos.css';

/** The open photo, in the place of the 3D view. */
export function PhotoPane(): ReactNode {
  const project = useProject();
  const photo = useOpenPhoto();
  const state = usePhotos();
  useEscape(photo !== undefined, () => (state.pixel ? usePhotos.setState({ pixel: null }) : showPhoto(null)));
  if (!photo) return null;

  const file = storedImage(photo.id);
  const camera = placedCamera(photo, modelPoses(project));
  const orienting = state.orienting || !camera;
  return (
    // It stays while a point is picked in the scans, and so keeps its zoom.
    <section className="image-pane photo-pane" aria-label="Photo view" hidden={state.pixel !== null}>
      <div className="image-pane-bar">
        <SelectField
          label="Photo"
          value={photo.id}
          options={project.photos.map(({ id, name }) => [id, name] as const)}
          onChange={showPhoto}
        />
        {camera && (
          <Hint text="Find the camera from point pairs">
            <button
              type="button"
              className="button quiet"
              aria-pressed={orienting}
              onClick={() => usePhotos.setState({ orienting: !orienting, complaint: null })}
            >
              <Crosshair size={15} />
              Orient
            </button>
          </Hint>
        )}
        {!orienting && (
          <Hint text="Move each click to the nearest edge in the image">
            <button
              type="button"
              className="button quiet"
              aria-pressed={state.snaps}
              onClick={() => usePhotos.setState({ snaps: !state.snaps, complaint: null })}
            >
              <Magnet size={15} />
              Snap
            </button>
          </Hint>
        )}
        <button type="button" className="button quiet" onClick={() => showPhoto(null)}>
          <X size={15} />
          Back to 3D
        </button>
      </div>
      {file ? (
        <PhotoView key={photo.id} {...{ photo, file, camera, orienting }} />
      ) : (
        <p className="image-pane-empty" role="alert">
          The image was not saved with the project. Drop {photo.name} here to get it back; its camera and
          marks are kept.
        </p>
      )}
    </section>
  );
}
