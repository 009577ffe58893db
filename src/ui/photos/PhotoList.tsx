import { Image, ImagePlus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../project/format.ts';
import { placedCamera, removePhoto } from '../../project/photo-edits.ts';
import type { PhotoRecord } from '../../project/photo-record.ts';
import { modelPoses } from '../../project/shape-edits.ts';
import { chooseFiles } from '../files/choose-files.ts';
import { storedImage } from '../state/image-registry.ts';
import { commit, useProject } from '../state/store.ts';
import { showPhoto, usePhotos } from './photos-state.ts';
import './photos.css';

interface PhotoListProps {
  readonly photos: readonly PhotoRecord[];
  /** Counts only this part's marks. */
  readonly part?: string;
}

export function PhotoList({ photos, part }: PhotoListProps): ReactNode {
  const poses = modelPoses(useProject());
  const openId = usePhotos(({ photoId }) => photoId);
  const stateOf = (photo: PhotoRecord): string => {
    if (!storedImage(photo.id)) return 'Image missing';
    if (!placedCamera(photo, poses)) return photo.camera ? 'Scan not placed' : 'No camera';
    const { length } = photo.marks.filter((mark) => part === undefined || mark.part === part);
    return length > 0 ? plural(length, 'mark') : '';
  };
  if (photos.length === 0) return null;
  return (
    <ul className="photo-list" aria-label="Photos">
      {photos.map((photo) => (
        <li key={photo.id} className="row">
          <button
            type="button"
            className="row-main"
            aria-current={photo.id === openId}
            title={photo.name}
            onClick={() => showPhoto(photo.id)}
          >
            <Image size={14} className="muted" />
            <span className="clipped">{photo.name}</span>
            <span className="photo-state muted">{stateOf(photo)}</span>
          </button>
          <button
            type="button"
            className="button icon"
            aria-label={`Remove ${photo.name}`}
            title="Remove"
            onClick={() => commit('Remove photo', (project) => removePhoto(project, photo.id))}
          >
            <Trash2 size={14} />
          </button>
        </li>
      ))}
    </ul>
  );
}

export function AddPhotosButton(): ReactNode {
  return (
    <button type="button" className="button plain" onClick={() => chooseFiles('photos')}>
      <ImagePlus size={15} />
      Add photos
    </button>
  );
}
