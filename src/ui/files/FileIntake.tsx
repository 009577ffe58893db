import { ArrowDownToLine } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { loadChosenFiles, PICKER_IDS } from './choose-files.ts';
import { droppedFiles } from './folders.ts';
import { loadFiles } from './load-scans.ts';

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
      void droppedFiles(transfer).then(loadFiles);
    });
    return () => listeners.abort();
  }, []);

  return (
    <>
      <input
        id={PICKER_IDS.files}
        type="file"
        multiple
        hidden
        onChange={(event) => loadChosenFiles(event.target)}
      />
      <input
        id={PICKER_IDS.folder}
        type="file"
        hidden
        ref={(field) => field?.setAttribute('webkitdirectory', '')}
        onChange={(event) => loadChosenFiles(event.target)}
      />
      {hovering && (
        <div className="drop-veil">
          <ArrowDownToLine size={28} />
          Drop to add scans
        </div>
      )}
    </>
  );
}
