import { type PointerEvent, type ReactNode, useEffect, useEffectEvent } from 'react';
import { markOf, pointsAboutPixel } from '../../features/targets/panorama.ts';
import { PanZoom, pixelIn, usePanZoom } from '../controls/PanZoom.tsx';
import { PanoramaImage, type PanoramaProps } from './PanoramaImage.tsx';
import { fitTargetAt } from './target-work.ts';
import { useTargets } from './targets-state.ts';

/** In the screen's pixels. */
const OVERVIEW_HEIGHT = 170;
const CLICK_REACH = 10;

/** The whole turn in a strip, and under it a part that pans and zooms, in which a click fits a sphere. */
export function PanoramaView(props: PanoramaProps): ReactNode {
  const { scan, panorama } = props;
  const view = usePanZoom(panorama, 'height');
  const { pane, shown, corner, moveTo } = view;

  const selected = useTargets((state) => state.selected);
  const revealSelected = useEffectEvent(() => {
    const target =
      selected?.scanId === scan.id && scan.targets?.spheres.find(({ id }) => id === selected.targetId);
    const mark = target && markOf(panorama, target);
    const isAway = (gap: number, side: number): boolean => Math.abs(gap) * shown.zoom > 0.45 * side;
    if (mark && (isAway(mark.x - shown.x, pane.width) || isAway(mark.y - shown.y, pane.height))) moveTo(mark);
  });
  useEffect(() => {
    if (selected && pane.width > 1) revealSelected();
  }, [selected, pane.width]);

  const overviewZoom = Math.min(pane.width / panorama.width, OVERVIEW_HEIGHT / panorama.height);
  const steer = (event: PointerEvent): void => {
    const { x, y } = pixelIn(event);
    if (event.buttons === 1) moveTo({ x: x / overviewZoom, y: y / overviewZoom });
  };
  return (
    <>
      <div
        className="panorama-overview"
        data-testid="panorama-overview"
        onPointerDown={steer}
        onPointerMove={steer}
      >
        <PanoramaImage {...props} zoom={overviewZoom} />
        <span
          className="panorama-window"
          style={{
            left: corner.x * overviewZoom,
            top: corner.y * overviewZoom,
            width: (pane.width / shown.zoom) * overviewZoom,
            height: (pane.height / shown.zoom) * overviewZoom,
          }}
        />
      </div>
      <PanZoom
        view={view}
        label={`Panorama of ${scan.name}`}
        deed="fits a sphere"
        onPick={({ x, y }) =>
          fitTargetAt(scan.id, pointsAboutPixel(panorama, x, y, CLICK_REACH / shown.zoom))
        }
      >
        <PanoramaImage {...props} zoom={shown.zoom} onReach={moveTo} />
      </PanZoom>
    </>
  );
}
