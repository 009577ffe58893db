import type { ReactElement } from 'react';
import type { ViewSettings } from '../viewport-props.ts';

interface DisplayOptionsProps {
  readonly settings: ViewSettings;
  onChange(changes: Partial<ViewSettings>): void;
}

const SLIDERS = [
  { setting: 'pointSize', label: 'Point size', min: 0.25, max: 2, step: 0.05 },
  { setting: 'cutHeight', label: 'Height shown', min: 0.02, max: 1, step: 0.01 },
] as const;

const SWITCHES = [
  { setting: 'eyeDomeLighting', label: 'Eye-dome lighting' },
  { setting: 'showStations', label: 'Scanner positions' },
] as const;

export function DisplayOptions({ settings, onChange }: DisplayOptionsProps): ReactElement {
  return (
    <>
      {SLIDERS.map(({ setting, label, ...range }) => (
        <label key={setting}>
          <span>{label}</span>
          <input
            type="range"
            aria-label={label}
            {...range}
            value={settings[setting]}
            onChange={(event) => onChange({ [setting]: event.target.valueAsNumber })}
          />
          <span className="viewport-reading">{Math.round(100 * settings[setting])} %</span>
        </label>
      ))}
      {SWITCHES.map(({ setting, label }) => (
        <label key={setting}>
          <span>{label}</span>
          <input
            type="checkbox"
            checked={settings[setting]}
            onChange={(event) => onChange({ [setting]: event.target.checked })}
          />
        </label>
      ))}
      <p>
        Drag to orbit, right-drag to pan; in a plan or an elevation, the other way round. Scroll or pinch to
        zoom.
      </p>
    </>
  );
}
