import { ArrowDownToLine } from 'lucide-react';
import { type ChangeEvent, type ReactNode, useEffect, useState } from 'react';
import { PROJECT_EXTENSION } from '../../formats/detect-format.ts';
import { addPhotoFiles } from '../photos/add-photos.ts';
import { chosenFiles, PICKER_IDS } from './choose-files.ts';
import { droppedFiles } from './folders.ts';
import { takeFiles } from './take-files.ts';

function takeChosen(event: ChangeEvent<HTMLInputElement>): void {
  void takeFiles(chosenFiles(event.target));
}

/** Takes files dropped anywhere on the page at any time, and holds the fields behind the pickers. */
export function FileIntake(): ReactNode {
  const [hovering, setHovering] = useState(false);

  useEffect(() => {
    const listeners = new AbortController();
    const listen = (
      type: 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent, transfer: DataTransfer) => void,
    ): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event, event.dataTransfer);
      };
      window.addEventListener(type, listener, { signal: listeners.signal });
    };
    listen('dragover', () => setHovering(true));
    listen('dragleave', (event) => setHovering(event.relatedTarget !== null));
    listen('drop', (_, transfer) => {
      setHovering(false);
      void droppedFiles(transfer).then(takeFiles);
    });
    return () => listeners.abort();
  }, []);

  return (
    <>
      <input id={PICKER_IDS.files} type="file" multiple hidden onChange={takeChosen} />
      <input
        id={PICKER_IDS.folder}
        type="file"
        hidden
        ref={(field) => field?.setAttribute('webkitdirectory', '')}
        onChange={takeChosen}
      />
      <input
        id={PICKER_IDS.project}
        type="file"
        accept={`.${PROJECT_EXTENSION}`}
        hidden
        onChange={takeChosen}
      />
      <input
        id={PICKER_IDS.photos}
        type="file"
        accept=".jpg,.jpeg,.png,.json,.e57"
        multiple
        hidden
        onChange={(event) => void addPhotoFiles(chosenFiles(event.target))}
      />
      {hovering && (
        <div className="drop-veil">
          <ArrowDownToLine size={28} />
          Drop to add scans or photos, or to open a project
        </div>
      )}
    </>
  );
}
