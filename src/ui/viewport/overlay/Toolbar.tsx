import { Box, Maximize, PanelTopOpen, Ruler, SlidersHorizontal, SquareSplitVertical } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement } from 'react';
import { VIEW_NAMES } from '../camera/framing.ts';
import type { CameraControl } from '../hooks/use-camera.ts';
import { valuesFor } from '../scene/layers.ts';
import { ToolRows } from '../tools/ToolRows.tsx';
import type { Tools } from '../tools/use-tools.ts';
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

const TOOL_BUTTONS = [
  { tool: 'slice', Icon: SquareSplitVertical, label: 'Slice', hint: 'Slice: see whether walls coincide (K)' },
  { tool: 'box', Icon: Box, label: 'Clipping box', hint: 'Clipping box: show only a part (O)' },
  { tool: 'measure', Icon: Ruler, label: 'Measure', hint: 'Measure between two points (D)' },
] as const;

interface ToolbarProps
  extends Pick<
    ViewportProps,
    | 'scans'
    | 'settings'
    | 'onSettingsChange'
    | 'unavailableModes'
    | 'valueScale'
    | 'onLeaveValues'
    | 'isolating'
  > {
  readonly tools: Tools;
  readonly control: CameraControl;
}

function whyUnavailable(mode: ColorMode, { scans, unavailableModes }: ToolbarProps): string | undefined {
  const missing = (mode === 'rgb' || mode === 'intensity') && !scans.some((scan) => valuesFor(scan, mode));
  return missing ? 'No scan has it' : unavailableModes?.[mode];
}

export function Toolbar(props: ToolbarProps): ReactElement {
  const { control, tools, settings, valueScale, onSettingsChange, onLeaveValues } = props;
  const allShown = tools.open.slice || props.isolating;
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
      <fieldset className="viewport-card viewport-tools" aria-label="Tools">
        {TOOL_BUTTONS.map(({ tool, Icon, label, hint }) => (
          <button
            key={tool}
            type="button"
            aria-label={label}
            aria-pressed={tools.open[tool]}
            title={hint}
            onClick={() => tools.toggle(tool)}
          >
            <Icon size={15} />
          </button>
        ))}
      </fieldset>
      <fieldset className="viewport-card" aria-label="Appearance">
        <label className="viewport-mode">
          <span>Colour</span>
          <select
            aria-label="Colour by"
            value={valueScale ? 'value' : settings.colorMode}
            disabled={Boolean(valueScale) && !onLeaveValues}
            onChange={(event) => {
              change({ colorMode: event.target.value as ColorMode });
              if (valueScale) onLeaveValues?.();
            }}
          >
            {valueScale && <option value="value">Distance</option>}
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
          aria-pressed={settings.seeInside && !allShown}
          disabled={allShown}
          title={
            allShown
              ? 'A slice or an isolated shape is shown whole'
              : 'Hide the ceiling and the walls that are seen from behind'
          }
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
      <ToolRows tools={tools} />
    </div>
  );
}
