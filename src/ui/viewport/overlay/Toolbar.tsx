import { Maximize, PanelTopOpen, SlidersHorizontal } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement } from 'react';
import { VIEW_NAMES } from '../camera/framing.ts';
import type { CameraControl } from '../hooks/use-camera.ts';
import { valuesFor } from '../scene/layers.ts';
import type { ColorMode, ViewName, ViewportProps, ViewSettings } from '../viewport-props.ts';
import { DisplayOptions } from './DisplayOptions.tsx';

const VIEW_LABELS: Record<ViewName, string> = { '3d': '3D', plan: 'Plan', front: 'Front', side: 'Side' };

const MODE_LABELS: Record<ColorMode, string> = {
  scan: 'Scan',
  intensity: 'Intensity',
  rgb: 'RGB',
  height: 'Height',
  segments: 'Segments',
  conflict: 'Conflict',
};

interface ToolbarProps
  extends Pick<ViewportProps, 'scans' | 'settings' | 'onSettingsChange' | 'unavailableModes'> {
  readonly control: CameraControl;
}

function whyUnavailable(mode: ColorMode, { scans, unavailableModes }: ToolbarProps): string | undefined {
  const missing = (mode === 'rgb' || mode === 'intensity') && !scans.some((scan) => valuesFor(scan, mode));
  return missing ? 'No scan has it' : unavailableModes?.[mode];
}

export function Toolbar(props: ToolbarProps): ReactElement {
  const { control, settings, onSettingsChange } = props;
  const change = (changes: Partial<ViewSettings>): void => onSettingsChange({ ...settings, ...changes });
  return (
    <div className="viewport-toolbar">
      <fieldset className="viewport-card" aria-label="View">
        {VIEW_NAMES.map((name) => (
          <button
            key={name}
            type="button"
            aria-pressed={control.viewName === name}
            onClick={() => control.showView(name)}
          >
            {VIEW_LABELS[name]}
          </button>
        ))}
        <hr />
        <button
          type="button"
          aria-label="Fit"
          title="Fit the scans into the view (F)"
          onClick={() => control.fit()}
        >
          <Maximize size={15} />
        </button>
      </fieldset>
      <fieldset className="viewport-card" aria-label="Appearance">
        <label className="viewport-mode">
          <span>Colour</span>
          <select
            aria-label="Colour by"
            value={settings.colorMode}
            onChange={(event) => change({ colorMode: event.target.value as ColorMode })}
          >
            {(Object.keys(MODE_LABELS) as ColorMode[]).map((mode) => {
              const reason = whyUnavailable(mode, props);
              return (
                <option key={mode} value={mode} disabled={reason !== undefined} title={reason}>
                  {MODE_LABELS[mode]}
                </option>
              );
            })}
          </select>
        </label>
        <hr />
        <button
          type="button"
          aria-label="See inside"
          aria-pressed={settings.seeInside}
          title="Hide the ceiling and the walls that are seen from behind"
          onClick={() => change({ seeInside: !settings.seeInside })}
        >
          <PanelTopOpen size={15} />
          <span className="viewport-wide-only">See inside</span>
        </button>
        <Popover.Root>
          <Popover.Trigger
            aria-label="Display options"
            title="Point size, cut and lighting"
            data-changed={settings.cutHeight < 1}
          >
            <SlidersHorizontal size={15} />
          </Popover.Trigger>
          <Popover.Content
            className="viewport-options viewport-card"
            aria-label="Display options"
            align="end"
            sideOffset={8}
          >
            <DisplayOptions settings={settings} onChange={change} />
          </Popover.Content>
        </Popover.Root>
      </fieldset>
    </div>
  );
}
