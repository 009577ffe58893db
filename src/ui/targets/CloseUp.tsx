import { type ReactNode, useEffect, useRef } from 'react';
import type { CloseUp as CloseUpPoints } from '../../features/targets/close-up.ts';
import { frameFromDirections, type Matrix3, rotate } from '../../math/rotation.ts';
import { best, indices } from '../../math/selection.ts';
import {
  cross,
  length,
  perpendicular,
  scale,
  subtract,
  type Vector3,
  vectorAt,
  ZERO,
} from '../../math/vector.ts';
import { formatResidual } from '../../project/format.ts';
import type { TargetSighting } from '../../project/survey-targets.ts';
import { quickPool } from '../state/pool.ts';
import { metricScans } from '../state/scan-data.ts';
import { useProject } from '../state/store.ts';
import { useLatest } from '../state/use-latest.ts';
import { useStable } from '../viewport/hooks/use-stable.ts';
import { NEUTRAL_COLOR } from '../viewport/palettes.ts';
import { SIGNED_RAMP, valueColor } from '../viewport/value-colors.ts';

/** The side of each view in canvas pixels, and the radii that it spans. */
const SIDE = 280;
const SPAN = 3.1;

/** A target's points from the scanner and from the side, coloured by their distance from the fitted sphere. */
export function CloseUp({ sighting, name }: { sighting: TargetSighting; name: string }): ReactNode {
  const project = useProject();
  const { scan, target } = sighting;
  const subject = `${scan.id} ${target.center} ${target.radius}`;
  const points = useLatest({
    subject,
    key: subject,
    label: 'Drawing the close-up',
    ask: async () => quickPool.run('targetCloseUp', { scan: await metricScans.load(project, scan), target }),
  })?.value;
  const [toScanner, up, left] = lineOfSight(
    subtract(scan.station ?? ZERO, target.center),
    scan.up ?? [0, 0, 1],
  );
  const views: Record<string, Matrix3> = {
    'From the scanner': [scale(left, -1), up, toScanner],
    'From the side': [scale(toScanner, -1), up, scale(left, -1)],
  };
  return (
    <div className="close-up" data-testid="close-up" aria-busy={!points}>
      {Object.entries(views).map(([title, axes]) => (
        <figure key={title}>
          <View
            points={points}
            radius={target.radius}
            axes={axes}
            label={`${name} in ${scan.name}. ${title}`}
          />
          <figcaption>{title}</figcaption>
        </figure>
      ))}
      <p
        className="close-up-scale"
        title="Distance from the sphere, positive outside. Grey points are not part of it."
      >
        <span>{points && formatResidual(-points.limit)}</span>
        <span className="ramp" style={{ background: `linear-gradient(to right, ${SIGNED_RAMP.join()})` }} />
        <span>{points && `${formatResidual(points.limit)} mm`}</span>
      </p>
    </div>
  );
}

function lineOfSight(toScanner: Vector3, up: Vector3): Matrix3 {
  const back: Vector3 = length(toScanner) > 0 ? toScanner : [1, 0, 0];
  return frameFromDirections(back, length(cross(back, up)) > 0 ? up : perpendicular(back));
}

interface ViewProps {
  readonly points: CloseUpPoints | undefined;
  readonly radius: number;
  /** Rows: right, up, and towards the viewer. */
  readonly axes: Matrix3;
  readonly label: string;
}

function View({ points, radius, axes, label }: ViewProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const steadyAxes = useStable(axes);
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    context?.reset();
    if (context && points) draw(context, points, radius, steadyAxes);
  }, [points, radius, steadyAxes]);
  return <canvas ref={canvas} width={SIDE} height={SIDE} role="img" aria-label={label} />;
}

function draw(
  context: CanvasRenderingContext2D,
  { positions, residuals, limit }: CloseUpPoints,
  radius: number,
  axes: Matrix3,
): void {
  const pixelsPerMetre = SIDE / (SPAN * radius);
  const disc = (x: number, y: number, size: number): void => {
    context.beginPath();
    context.arc(SIDE / 2 + x * pixelsPerMetre, SIDE / 2 - y * pixelsPerMetre, size, 0, 2 * Math.PI);
  };
  context.strokeStyle = NEUTRAL_COLOR;
  context.lineWidth = 2;
  disc(0, 0, radius * pixelsPerMetre);
  context.stroke();

  const onSphere = (index: number): boolean => Math.abs(residuals[index]) <= limit;
  const all = indices(residuals.length);
  const dot = Math.min(
    6,
    Math.max(1.5, (0.75 * radius * pixelsPerMetre) / Math.sqrt(all.filter(onSphere).length)),
  );
  const seen = all.map((index) => rotate(axes, vectorAt(positions, index)));
  // From back to front, with the sphere's own points over whatever stands near it.
  for (const index of best(all, (own) => -seen[own][2] - (onSphere(own) ? 10 * radius : 0))) {
    context.fillStyle = valueColor(onSphere(index) ? residuals[index] : Number.NaN, { limit, signed: true });
    disc(seen[index][0], seen[index][1], dot);
    context.fill();
  }
}
