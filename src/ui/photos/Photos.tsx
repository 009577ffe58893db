import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { placedCamera } from '../../project/photo-edits.ts';
import { modelPoses } from '../../project/shape-edits.ts';
import type { Camera } from '../../shapes/photos/camera.ts';
import { Section } from '../controls/Sections.tsx';
import { download } from '../files/download.ts';
import { useProject } from '../state/store.ts';
import { AddPhotosButton, PhotoList } from './PhotoList.tsx';

/** The camera file's module brings the schema library, which the page does not need to start. */
async function saveCameras(photos: readonly { name: string; camera: Camera }[]): Promise<void> {
  const { cameraFileText } = await import('../../shapes/photos/camera-file.ts');
  download(new Blob([cameraFileText(photos)]), 'cameras.json');
}

export function Photos(): ReactNode {
  const project = useProject();
  const { photos } = project;
  const poses = modelPoses(project);
  const oriented = photos.flatMap((photo) => {
    const camera = placedCamera(photo, poses);
    return camera ? { name: photo.name, camera } : [];
  });
  return (
    <Section title="Photos">
      {photos.length === 0 && (
        <p className="muted">
          Photos give the dimensions of a part that the scans miss. Add JPEG or PNG files, with their camera
          file if you have one, or an E57 with images.
        </p>
      )}
      <PhotoList photos={photos} />
      <div className="button-row">
        <AddPhotosButton />
        {oriented.length > 0 && (
          <button type="button" className="button plain" onClick={() => void saveCameras(oriented)}>
            <Download size={15} />
            Save cameras
          </button>
        )}
      </div>
    </Section>
  );
}
