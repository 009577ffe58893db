import { TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { transformPoint } from '../../../math/pose.ts';
import type { Vector3 } from '../../../math/vector.ts';
import { isOnScreen, type Pixel, pixelOf, type View } from '../camera/camera.ts';
import { type Clipping, isWithin } from '../scene/clipping.ts';
import type { ViewportProps, ViewportScan } from '../viewport-props.ts';
import type { Figure } from './figures.ts';
import { layOutMarkers } from './marker-layout.ts';
import { LABEL_HEIGHT, LabelSpace, placedAt } from './placing.ts';

/** A generous width for each character of a name, in pixels. */
const CHARACTER_WIDTH = 6.5;
const LONGEST_NAME = 22;

/** The rows beside its point in which a label may stand. */
const ROWS = [0, 1, -1];

interface PinsProps
  extends Pick<
    ViewportProps,
    'scans' | 'settings' | 'markers' | 'selectedScanIds' | 'onSelectScan' | 'onSelectMarker'
  > {
  readonly view: View;
  readonly clipping: Clipping | null;
  readonly figures: readonly Figure[];
}

function pixelOnScan(view: View, scan: ViewportScan, stored: Vector3 | null): Pixel | null {
  const pixel = stored && scan.visible ? pixelOf(view, transformPoint(scan.pose, stored)) : null;
  return pixel && isOnScreen(view, pixel) ? pixel : null;
}

function stationPins(props: PinsProps, space: LabelSpace): ReactNode {
  const { view, scans, selectedScanIds = [], onSelectScan } = props;
  const stations = scans
    .flatMap((scan) => {
      const pixel = pixelOnScan(view, scan, scan.viewpoint);
      return pixel ? [{ ...scan, pixel, selected: selectedScanIds.includes(scan.id) }] : [];
    })
    .sort((a, b) => Number(b.selected) - Number(a.selected));
  return stations.map(({ id, name, color, pixel, selected }) => {
    const corners = ROWS.map((row) => ({ x: pixel.x, y: pixel.y + (row - 0.5) * LABEL_HEIGHT }));
    const choice = space.claim(corners, 24 + CHARACTER_WIDTH * Math.min(name.length, LONGEST_NAME));
    return (
      <div
        key={id}
        className="viewport-station"
        data-testid="station"
        data-selected={selected}
        style={placedAt(pixel, color)}
      >
        {choice >= 0 && (
          <span data-scan-id={onSelectScan && id} style={{ top: ROWS[choice] * LABEL_HEIGHT }}>
            {name}
          </span>
        )}
      </div>
    );
  });
}

function markerPins(props: PinsProps, space: LabelSpace): ReactNode {
  const { view, scans, markers = [], clipping, onSelectMarker } = props;
  const onScreen = markers.flatMap((marker, index) => {
    const scan = scans.find(({ id }) => id === marker.scanId);
    const pixel = scan && pixelOnScan(view, scan, marker.point);
    const isShown = pixel && isWithin(clipping, transformPoint(scan.pose, marker.point));
    return isShown ? [{ marker, pixel, scan, index }] : [];
  });
  return layOutMarkers(onScreen, space).map(({ marker, pixel, scan, index, leaning }) => {
    const name = marker.description ?? `Point ${marker.label} on ${scan.name}`;
    const text = leaning && (
      <>
        {marker.warning && <TriangleAlert size={11} />}
        {marker.label}
      </>
    );
    return (
      <div
        key={index}
        className="viewport-marker"
        data-leaning={leaning}
        data-selected={marker.selected}
        data-warning={marker.warning}
        style={placedAt(pixel, scan.color)}
      >
        {onSelectMarker ? (
          <button
            type="button"
            aria-label={name}
            aria-pressed={marker.selected ?? false}
            title={name}
            data-marker={index}
            // A pointer's click comes by way of the surface, which tells it from a drag.
            onClick={(event) => event.detail === 0 && onSelectMarker(marker)}
          >
            {text}
          </button>
        ) : (
          <span role="img" aria-label={name}>
            {text}
          </span>
        )}
      </div>
    );
  });
}

function figureLabels({ figures, view }: PinsProps, space: LabelSpace): ReactNode {
  return figures.map(({ key, label, color }) => {
    if (!label?.text || !isOnScreen(view, label.pixel)) return null;
    const width = 14 + CHARACTER_WIDTH * label.text.length;
    const x = Math.max(width / 2, Math.min(view.width - width / 2, label.pixel.x));
    const corners = ROWS.map((row) => ({ x: x - width / 2, y: label.pixel.y + (row - 0.5) * LABEL_HEIGHT }));
    const choice = space.claim(corners, width);
    if (choice < 0) return null;
    const style = placedAt({ x, y: corners[choice].y }, color);
    return (
      <div key={key} className="viewport-figure-label" style={style}>
        <span>{label.text}</span>
      </div>
    );
  });
}

/** The labels of figures, the markers and the scanner positions, which keep out of each other's way. */
export function Pins(props: PinsProps): ReactElement {
  const space = new LabelSpace();
  const labels = figureLabels(props, space);
  const markers = markerPins(props, space);
  return (
    <>
      {props.settings.showStations && stationPins(props, space)}
      {labels}
      {markers}
    </>
  );
}
