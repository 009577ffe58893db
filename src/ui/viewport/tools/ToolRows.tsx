import type { ReactElement } from 'react';
import { metresText, roundLengthBelow } from '../../../math/round-length.ts';
import { distance, subtract, type Vector3 } from '../../../math/vector.ts';
import { NumberField } from '../../controls/Fields.tsx';
import type { Clipping } from '../scene/clipping.ts';
import { measure, readingOf } from './measurement.ts';
import { clamp, type Slice } from './sections.ts';
import type { Tools } from './use-tools.ts';

/** In pixels, with the gap above it. */
export const TOOL_ROW_HEIGHT = 38;

const DIRECTIONS = [
  { axis: 2, label: 'Horizontal' },
  { axis: 1, label: 'Vertical, front' },
  { axis: 0, label: 'Vertical, side' },
] as const;

const PARTS = { distance: 'Distance', horizontal: 'Horizontal', vertical: 'Vertical' } as const;

/** In millimetres. */
const THICKNESS_RANGE = [0.01, 100_000] as const;

function SliceRow({ slice, tools }: { slice: Slice; tools: Tools }): ReactElement {
  const { low, high } = tools.box ?? tools.extent;
  const [from, to] = [low[slice.axis], high[slice.axis]];
  const step = roundLengthBelow(Math.min(slice.thickness / 2, (to - from) / 100));
  const moveTo = (position: number): void =>
    tools.setSlice({ ...slice, position: clamp(position, from, to) });
  return (
    <fieldset className="viewport-card viewport-slice" aria-label="Slice">
      <select
        aria-label="Direction of the slice"
        value={slice.axis}
        onChange={(event) => tools.sliceAcross(Number(event.target.value))}
      >
        {DIRECTIONS.map(({ axis, label }) => (
          <option key={axis} value={axis}>
            {label}
          </option>
        ))}
      </select>
      <input
        type="range"
        aria-label="Move the slice"
        aria-valuetext={metresText(slice.position, step)}
        min={(step * Math.floor(from / step)).toFixed(8)}
        max={to + step}
        step={step}
        value={slice.position}
        onChange={(event) => moveTo(event.target.valueAsNumber)}
      />
      <NumberField
        label="Position"
        suffix="m"
        value={Number(slice.position.toFixed(step < 0.001 ? 5 : 3))}
        onCommit={moveTo}
      />
      <NumberField
        label="Thickness"
        suffix="mm"
        range={THICKNESS_RANGE}
        value={Number((1000 * slice.thickness).toPrecision(6))}
        onCommit={(millimetres) => tools.setSlice({ ...slice, thickness: millimetres / 1000 })}
      />
    </fieldset>
  );
}

function BoxRow({ box: { low, high }, onReset }: { box: Clipping; onReset(): void }): ReactElement {
  const sizes = subtract(high, low).map((size) => metresText(size, distance(low, high) / 500));
  return (
    <fieldset className="viewport-card" aria-label="Clipping box">
      <p>
        Drag a handle to move its face <b>{sizes.join(' × ').replaceAll(' m ', ' ')}</b>
      </p>
      <hr />
      <button type="button" onClick={onReset}>
        Reset box
      </button>
    </fieldset>
  );
}

function MeasureRow({ ends, up }: { ends: readonly Vector3[]; up: Vector3 }): ReactElement {
  const measurement = ends.length === 2 && measure(ends[0], ends[1], up);
  return (
    <fieldset className="viewport-card" aria-label="Measurement">
      <p role="status">
        {measurement
          ? (Object.keys(PARTS) as (keyof typeof PARTS)[]).map((part) => (
              <span key={part}>
                {PARTS[part]} <b>{readingOf(measurement, part)}</b>{' '}
              </span>
            ))
          : `Click the ${ends.length === 0 ? 'first' : 'second'} point`}
      </p>
      <hr />
      <p>
        <kbd>Esc</kbd> {ends.length === 0 ? 'closes' : 'clears'}
      </p>
    </fieldset>
  );
}

/** A row under the toolbar for each tool that is open. */
export function ToolRows({ tools }: { tools: Tools }): ReactElement {
  return (
    <div className="viewport-tool-rows">
      {tools.slice && <SliceRow slice={tools.slice} tools={tools} />}
      {tools.box && <BoxRow box={tools.box} onReset={tools.resetBox} />}
      {tools.open.measure && <MeasureRow ends={tools.ends} up={tools.extent.axes[2]} />}
    </div>
  );
}
