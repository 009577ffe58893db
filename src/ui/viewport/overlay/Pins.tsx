import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { transformPoint } from '../../../math/pose.ts';
import type { Vector3 } from '../../../math/vector.ts';
import { isOnScreen, type Pixel, pixelOf, type View } from '../camera/camera.ts';
import type { Marker, ViewportProps, ViewportScan } from '../viewport-props.ts';

/** A label's height, and a generous width for each of its characters, in pixels. */
const LABEL_HEIGHT = 21;
const CHARACTER_WIDTH = 6.5;
const LONGEST_NAME = 22;

interface PinsProps {
  readonly view: View;
  readonly scans: readonly ViewportScan[];
}

function pixelOnScan(view: View, scan: ViewportScan, stored: Vector3 | null): Pixel | null {
  const pixel = stored && scan.visible ? pixelOf(view, transformPoint(scan.pose, stored)) : null;
  return pixel && isOnScreen(view, pixel) ? pixel : null;
}

export function placedAt({ x, y }: Pixel, color?: string): CSSProperties {
  return { translate: `${x}px ${y}px`, color };
}

/** For each label, which of three rows beside its station it takes; null where all three are taken. */
function labelRows(labels: readonly { pixel: Pixel; name: string }[]): (number | null)[] {
  const taken: { left: number; right: number; y: number }[] = [];
  return labels.map(({ pixel, name }) => {
    const [left, right] = [pixel.x, pixel.x + 24 + CHARACTER_WIDTH * Math.min(name.length, LONGEST_NAME)];
    const isFree = (row: number): boolean =>
      taken.every(
        (other) =>
          other.right < left ||
          other.left > right ||
          Math.abs(other.y - pixel.y - row * LABEL_HEIGHT) >= LABEL_HEIGHT - 1,
      );
    const row = [0, 1, -1].find(isFree) ?? null;
    if (row !== null) taken.push({ left, right, y: pixel.y + row * LABEL_HEIGHT });
    return row;
  });
}

/** The scanner positions with their names. */
export function Stations({
  view,
  scans,
  selectedScanIds = [],
  selectable,
}: PinsProps & Pick<ViewportProps, 'selectedScanIds'> & { selectable: boolean }): ReactNode {
  const stations = scans
    .flatMap((scan) => {
      const pixel = pixelOnScan(view, scan, scan.viewpoint);
      return pixel ? [{ ...scan, pixel, selected: selectedScanIds.includes(scan.id) }] : [];
    })
    .sort((a, b) => Number(b.selected) - Number(a.selected));
  const rows = labelRows(stations);
  return stations.map(({ id, name, color, pixel, selected }, index) => {
    const row = rows[index];
    return (
      <div
        key={id}
        className="viewport-station"
        data-testid="station"
        data-selected={selected}
        style={placedAt(pixel, color)}
      >
        {row !== null && (
          <span data-scan-id={selectable ? id : undefined} style={{ top: row * LABEL_HEIGHT }}>
            {name}
          </span>
        )}
      </div>
    );
  });
}

/** Numbered pins. Those of different scans lean apart, so that both of a pair show when they coincide. */
export function Markers({ view, scans, markers }: PinsProps & { markers: readonly Marker[] }): ReactNode {
  return markers.map(({ scanId, point, label }): ReactElement | null => {
    const scan = scans.find(({ id }) => id === scanId);
    const pixel = scan && pixelOnScan(view, scan, point);
    if (!scan || !pixel) return null;
    return (
      <div
        key={`${scanId} ${label}`}
        className="viewport-marker"
        role="img"
        aria-label={`Point ${label} on ${scan.name}`}
        data-leaning={scanId === markers[0].scanId ? 'left' : 'right'}
        style={placedAt(pixel, scan.color)}
      >
        <span>{label}</span>
      </div>
    );
  });
}
