import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { isInputError } from '../../cloud/input-error.ts';
import type { Panorama } from '../../features/targets/panorama.ts';
import type { ScanRecord } from '../../project/project.ts';
import { Segmented, SelectField } from '../controls/Fields.tsx';
import { quickPool } from '../state/pool.ts';
import { metricScans } from '../state/scan-data.ts';
import { useProject } from '../state/store.ts';
import { useLatest } from '../state/use-latest.ts';
import { useEscape } from '../viewport/hooks/use-escape.ts';
import { PanoramaView } from './PanoramaView.tsx';
import { PointingStatus } from './PointingBar.tsx';
import { showPanorama } from './targets-state.ts';
import './panorama.css';

/** At 0.09° a pixel, a sphere at its reliable range still spans a few of them in most scans. */
const MOST_WIDTH = 4096;

/** One scan as its scanner saw it, in the place of the 3D view. */
export function PanoramaPane({ scan }: { scan: ScanRecord }): ReactNode {
  const project = useProject();
  const [byIntensity, setByIntensity] = useState(false);
  const subject = `${scan.id} ${scan.unit} ${scan.up}`;
  const answer = useLatest({
    subject,
    key: subject,
    label: 'Drawing the panorama',
    async ask(): Promise<Panorama | string> {
      const points = { ...(await metricScans.load(project, scan)), name: scan.name };
      return quickPool
        .run('panorama', { scan: points, targets: [], mostWidth: MOST_WIDTH, up: scan.up })
        .catch((error) => {
          if (isInputError(error)) return error.message;
          throw error;
        });
    },
  })?.value;
  const close = (): void => showPanorama(null);
  useEscape(true, close);

  const panorama = typeof answer === 'object' ? answer : undefined;
  return (
    <section className="image-pane" aria-label="Panorama">
      <div className="image-pane-bar">
        <SelectField
          label="Panorama of"
          value={scan.id}
          options={project.scans.map(({ id, name }) => [id, name] as const)}
          onChange={showPanorama}
        />
        {panorama?.intensityShades && (
          <Segmented
            label="Shading"
            value={byIntensity}
            options={[
              [false, 'Range'],
              [true, 'Intensity'],
            ]}
            onChange={setByIntensity}
          />
        )}
        <button type="button" className="button quiet" onClick={close}>
          <X size={15} />
          Back to 3D
        </button>
      </div>
      {panorama ? (
        <>
          <PanoramaView
            key={subject}
            scan={scan}
            panorama={panorama}
            shades={(byIntensity && panorama.intensityShades) || panorama.rangeShades}
          />
          <PointingStatus prompt="Click a sphere that was missed to add it. Drag to pan, and scroll to zoom." />
        </>
      ) : (
        <p className="image-pane-empty muted" role="status">
          {typeof answer === 'string' ? answer : 'Drawing the panorama…'}
        </p>
      )}
    </section>
  );
}
