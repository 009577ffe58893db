import { type ReactNode, useEffect, useRef } from 'react';
import { rotate, transpose } from '../../math/rotation.ts';
import { add } from '../../math/vector.ts';
import type { Project } from '../../project/project.ts';
import type { Size } from '../../project/site-plan-layout.ts';
import { planAxesOf } from '../../project/survey-figures-axes.ts';
import { posedCloud } from '../stage/posed-cloud.ts';
import { focalLength, type View } from '../viewport/camera/camera.ts';
import { useStable } from '../viewport/hooks/use-stable.ts';
import { footprintOf } from '../viewport/thumbnail/plan-image.ts';
import type { DisplayCloud } from '../viewport/viewport-props.ts';
import type { PlanLayout } from './use-plan-layout.ts';

/** Shared among the scans: few enough to draw again at every step of a drag. */
const MOST_POINTS = 200_000;
/** Of 255, so that the walls stay behind the links. */
const WALL_OPACITY = 95;

interface PlanWallsProps {
  readonly project: Project;
  readonly layout: PlanLayout;
  /** By the scans' ids. */
  readonly clouds: ReadonlyMap<number, DisplayCloud>;
  readonly pane: Size;
}

/** The upright surfaces of the placed scans, faintly, under the site plan. */
export function PlanWalls({ project, layout, clouds, pane }: PlanWallsProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useStable({ width: Math.round(pane.width), height: Math.round(pane.height) });
  useEffect(() => {
    const { plan, corner } = layout;
    const scans = plan.stations.flatMap(({ figures: { scan, pose } }) => {
      const cloud = clouds.get(scan.id);
      return cloud && pose ? posedCloud({ record: scan, cloud, prepared: undefined }, pose) : [];
    });
    const [{ x, y, figures }] = plan.stations;
    const { axes } = planAxesOf(project);
    const right = (size.width / 2 - corner.x - x) / plan.scale;
    const ahead = (corner.y + y - size.height / 2) / plan.scale;
    const view: View = {
      ...size,
      rotation: axes,
      target: add(figures.position, rotate(transpose(axes), [right, ahead, 0])),
      distance: focalLength(size) / plan.scale,
      orthographic: true,
    };
    const frame = requestAnimationFrame(() => {
      const { walls } = footprintOf(scans, view, MOST_POINTS / scans.length);
      const image = new ImageData(size.width, size.height);
      image.data.fill(255);
      for (let pixel = 0; pixel < walls.length; pixel++)
        image.data[4 * pixel + 3] = WALL_OPACITY * walls[pixel];
      canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
    });
    return () => cancelAnimationFrame(frame);
  }, [project, layout, clouds, size]);
  return <canvas ref={canvas} {...size} />;
}
