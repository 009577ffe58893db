import { memo, type ReactNode } from 'react';
import { formatLength } from '../../project/format.ts';
import { type ProjectLink, pairKey, touches } from '../../project/project.ts';
import type { PlanLink, PlanStation, SitePlan } from '../../project/site-plan.ts';
import type { Label } from '../../project/site-plan-layout.ts';
import { QUALITIES, type Quality } from '../../project/survey-figures.ts';
import { scanColor } from '../viewport/palettes.ts';

interface PlanDrawingProps {
  readonly plan: SitePlan;
  readonly selected: ProjectLink | undefined;
  /** The links of other stations are dimmed. */
  readonly stationId: number | null;
}

const TROUBLED: readonly Quality[] = ['over', 'doubtful', 'wrong'];
/** The radius, in pixels, of the ring round a link that its own stations would hide. */
const RING = 12;

/** Links that need attention are drawn over those that do not. */
function layerOf({ figures: { quality } }: PlanLink): number {
  return quality === 'unused' ? -1 : QUALITIES.indexOf(quality);
}

export const PlanDrawing = memo(function PlanDrawing({
  plan,
  selected,
  stationId,
}: PlanDrawingProps): ReactNode {
  const { stations, points, groups } = plan;
  const focus = stations.find(({ figures }) => figures.scan.id === stationId);
  return (
    <>
      {groups.slice(1).map((box) => (
        <g key={`${box.x} ${box.y}`} className="plan-group">
          <rect {...box} rx={6} />
          <text x={box.x + 6} y={box.y + box.height - 6}>
            Not joined
          </text>
        </g>
      ))}
      {stations.map(
        ({ x, y, ellipse, figures }) =>
          ellipse && (
            <ellipse
              key={figures.scan.id}
              className="plan-ellipse"
              rx={ellipse.major}
              ry={ellipse.minor}
              transform={`translate(${x} ${y}) rotate(${ellipse.angle})`}
            />
          ),
      )}
      {plan.links
        .toSorted((a, b) => layerOf(a) - layerOf(b))
        .map(({ from, to, figures: { link, quality, name, why } }) => {
          const ends = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
          return (
            <g
              key={pairKey(link)}
              className={`plan-link quality-${quality}`}
              data-link={pairKey(link)}
              data-selected={link === selected}
              opacity={focus && !touches(link, focus.figures.scan.id) ? 0.25 : 1}
            >
              <title>{`${name}. ${why}`}</title>
              <line className="reach" {...ends} />
              <line {...ends} />
            </g>
          );
        })}
      {points.map(({ x, y, tiePoint, label }) => (
        <g key={tiePoint} className="plan-point">
          <path d={`M${x - 4} ${y}h8m-4 -4v8`} />
          <PlanLabel label={label} />
        </g>
      ))}
      {stations.map((station) => (
        <Station key={station.figures.scan.id} station={station} isSelected={station === focus} />
      ))}
      {plan.links
        .filter(({ figures }) => figures.link === selected || TROUBLED.includes(figures.quality))
        .filter(({ from, to }) => Math.hypot(to.x - from.x, to.y - from.y) < 2 * RING)
        .map(({ from, to, figures: { link, quality } }) => (
          <circle
            key={pairKey(link)}
            className={`plan-ring quality-${quality}`}
            data-link={pairKey(link)}
            data-selected={link === selected}
            cx={(from.x + to.x) / 2}
            cy={(from.y + to.y) / 2}
            r={RING}
          />
        ))}
    </>
  );
});

function PlanLabel({ label }: { label: Label | null }): ReactNode {
  return (
    label && (
      <text x={label.x} y={label.y}>
        {label.text}
      </text>
    )
  );
}

/** The reference is a triangle, as a fixed point is on a surveyor's plan. */
function Station({ station, isSelected }: { station: PlanStation; isSelected: boolean }): ReactNode {
  const { x, y, label } = station;
  const { scan, status, uncertainty } = station.figures;
  const fill = scanColor(scan.colorIndex);
  const known = uncertainty ? `within ${formatLength(uncertainty)} at 95%` : status;
  return (
    <g className="plan-station" data-station={scan.id} data-selected={isSelected}>
      <title>{`${scan.name}: ${known}`}</title>
      <circle className="reach" cx={x} cy={y} r={9} />
      {status === 'reference' ? (
        <path d={`M${x} ${y - 7}l6.5 11h-13z`} fill={fill} />
      ) : (
        <circle cx={x} cy={y} r={4.5} fill={fill} />
      )}
      <PlanLabel label={label} />
    </g>
  );
}
