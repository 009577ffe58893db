import { Eye, EyeOff } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { metresText } from '../../../math/round-length.ts';
import {
  CATEGORY_COLORS,
  CONFLICT_CLASSES,
  HEIGHT_RAMP,
  INTENSITY_RAMP,
  NEUTRAL_COLOR,
} from '../palettes.ts';
import type { Scene } from '../scene/layers.ts';
import {
  ABOVE_LIMIT_COLOR,
  BELOW_LIMIT_COLOR,
  NO_VALUE_COLOR,
  SIGNED_RAMP,
  UNSIGNED_RAMP,
  type ValueScale,
} from '../value-colors.ts';
import type { ViewportProps } from '../viewport-props.ts';

interface LegendProps extends Pick<ViewportProps, 'scans' | 'onVisibleChange'> {
  readonly scene: Scene;
}

function Entry({ color, label }: { color: string; label: string }): ReactElement {
  return (
    <span className="viewport-legend-entry">
      <i style={{ background: color }} />
      <span>{label}</span>
    </span>
  );
}

function Ramp({ colors, low, high }: { colors: readonly string[]; low: string; high: string }): ReactElement {
  return (
    <div className="viewport-ramp">
      <i style={{ background: `linear-gradient(to right, ${colors})` }} />
      <span>{low}</span>
      <span>{high}</span>
    </div>
  );
}

/** The ramp between the colours for what lies beyond its limits. */
function ValueRamp({ title, limit, signed }: ValueScale): ReactElement {
  const end = Number((1000 * limit).toPrecision(3));
  const ticks = signed ? [`−${end}`, '0', `+${end}`] : ['0', `${end / 2}`, `${end}`];
  return (
    <>
      <div className="viewport-values">
        <p>{title} (mm)</p>
        {signed && <i title={`Below −${end} mm`} style={{ background: BELOW_LIMIT_COLOR }} />}
        <b style={{ background: `linear-gradient(to right, ${signed ? SIGNED_RAMP : UNSIGNED_RAMP})` }} />
        <i title={`Above ${end} mm`} style={{ background: ABOVE_LIMIT_COLOR }} />
        <div>
          {ticks.map((tick) => (
            <span key={tick}>{tick}</span>
          ))}
        </div>
      </div>
      <Entry color={NO_VALUE_COLOR} label="No value" />
    </>
  );
}

function ScanEntries({ scans, onVisibleChange }: LegendProps): ReactNode {
  return scans.map(({ id, name, color, visible }) =>
    onVisibleChange ? (
      <button
        key={id}
        type="button"
        aria-label={`Draw ${name}`}
        aria-pressed={visible}
        title={visible ? 'Hide' : 'Show'}
        onClick={() => onVisibleChange(id, !visible)}
      >
        <Entry color={color} label={name} />
        {visible ? <Eye size={13} /> : <EyeOff size={13} />}
      </button>
    ) : visible ? (
      <Entry key={id} color={color} label={name} />
    ) : null,
  );
}

function Meanings(props: LegendProps): ReactNode {
  const { settings, heights, valueScale } = props.scene;
  if (valueScale) return <ValueRamp {...valueScale} />;
  switch (settings.colorMode) {
    case 'scan':
      return <ScanEntries {...props} />;
    case 'rgb':
      return null;
    case 'intensity':
      return <Ramp colors={INTENSITY_RAMP} low="Weak" high="Strong" />;
    case 'height': {
      const [low, high] = heights.map((height) => metresText(height, (heights[1] - heights[0]) / 50));
      return <Ramp colors={HEIGHT_RAMP} low={low} high={high} />;
    }
    case 'segments':
      return (
        <>
          <Entry
            color={`conic-gradient(${CATEGORY_COLORS.slice(0, 4).map((color, turn) => `${color} 0 ${25 * (turn + 1)}%`)})`}
            label="One colour for each segment"
          />
          <Entry color={NEUTRAL_COLOR} label="In no segment" />
        </>
      );
    case 'conflict':
      return [...CONFLICT_CLASSES].reverse().map((entry) => <Entry key={entry.label} {...entry} />);
  }
}

/** What the colours mean. */
export function Legend(props: LegendProps): ReactElement {
  const { layers, paint } = props.scene;
  const recorded = paint === 'rgb' || paint === 'intensity';
  return (
    <section className="viewport-legend viewport-card" aria-label="Legend">
      <Meanings {...props} />
      {recorded && layers.some((layer) => !layer.values) && (
        <Entry color={NEUTRAL_COLOR} label="Not recorded" />
      )}
    </section>
  );
}
