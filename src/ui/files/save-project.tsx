import { type ReactNode, useState } from 'react';
import { holdsAll } from '../../cloud/scan.ts';
import { PROJECT_EXTENSION } from '../../formats/detect-format.ts';
import { extensionOf, uniqueFileNames } from '../../formats/file-names.ts';
import { sum } from '../../math/statistics.ts';
import type { LoadedProject } from '../../project/file/manifest.ts';
import { imageBytes } from '../../project/file/photo-images.ts';
import { layoutOf, pointBytes } from '../../project/file/scan-layout.ts';
import { formatBytes } from '../../project/format.ts';
import { SelectField } from '../controls/Fields.tsx';
import { DialogButton, Modal } from '../controls/Modal.tsx';
import { useKeeping } from '../keep/keeping.ts';
import { notify } from '../state/notices.ts';
import { savingPool } from '../state/pool.ts';
import { withPoints } from '../state/project-session.ts';
import { ask, type Reply } from '../state/questions.ts';
import { currentProject } from '../state/store.ts';
import { DestinationField } from './DestinationField.tsx';
import { saveFile } from './save-file.ts';

interface Contents {
  readonly withoutScans: boolean;
}

/** Asks what to put in the file, writes it, and says whether it did. */
export async function saveProjectFile(): Promise<boolean> {
  const contents = await ask<Contents>((reply) => (
    <SaveDialog loaded={withPoints(currentProject())} reply={reply} />
  ));
  if (!contents) return false;
  // Registration may have gone on behind the dialog.
  const loaded = withPoints(currentProject());
  const [name] = uniqueFileNames([loaded.project.name], PROJECT_EXTENSION);
  const saved = await saveFile(
    name,
    (destination, task) => savingPool.run('writeProject', { ...loaded, ...contents, destination }, task),
    { roughBytes: contents.withoutScans ? 0 : scanBytes(loaded), mayReplace: !projectFileInUse(loaded) },
  );
  if (!saved) return false;
  useKeeping.setState({ filed: loaded.project });
  notify('info', `Saved ${saved.name} (${formatBytes(saved.bytes)}).`);
  return true;
}

/** The name of a project file that holds the only copy of some points, and that the user might save over. */
function projectFileInUse({ scans }: LoadedProject): string | undefined {
  return [...scans.values()]
    .flatMap((scan) => (holdsAll(scan) ? [] : (scan.whole?.files[0].name ?? [])))
    .find((name) => extensionOf(name) === PROJECT_EXTENSION);
}

function scanBytes({ scans }: LoadedProject): number {
  return sum([...scans.values()].map((scan) => pointBytes(layoutOf(scan))));
}

function SaveDialog({ loaded, reply }: { loaded: LoadedProject; reply: Reply<Contents> }): ReactNode {
  const [withoutScans, setWithoutScans] = useState(false);
  const photoBytes = imageBytes(loaded.images?.values() ?? []);
  const bytes = scanBytes(loaded) + photoBytes;
  const inUse = projectFileInUse(loaded);
  return (
    <Modal
      title="Save the project as a file"
      onClose={() => reply(null)}
      buttons={
        <>
          <DialogButton onClick={() => reply(null)}>Cancel</DialogButton>
          <DialogButton primary onClick={() => reply({ withoutScans })}>
            Save
          </DialogButton>
        </>
      }
    >
      {loaded.project.scans.some(({ fileName }) => fileName !== null) && (
        <SelectField
          label="Scans"
          value={withoutScans}
          options={[
            [false, 'Inside the file'],
            [true, 'Left out'],
          ]}
          onChange={setWithoutScans}
        />
      )}
      {inUse ? (
        <p className="muted">
          It goes to your downloads, so that it cannot replace {inUse}, from which the points are still being
          read.
        </p>
      ) : (
        <DestinationField />
      )}
      <p className="muted">
        {withoutScans
          ? `${photoBytes > 0 ? `The links, settings and ${formatBytes(photoBytes)} of photos` : 'A small file with the links and settings'}. Opening it asks for the original scan files.`
          : `One file of about ${formatBytes(bytes)} that opens on any computer.`}
      </p>
    </Modal>
  );
}
