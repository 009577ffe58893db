import { TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { markOf, type Panorama } from '../../features/targets/panorama.ts';
import type { ScanRecord } from '../../project/project.ts';
import { surveyTargetsOf } from '../../project/survey-targets.ts';
import { useProject } from '../state/store.ts';
import type { Pixel } from '../viewport/camera/camera.ts';
import { warningsOn } from './target-words.ts';
import { selectTarget, useSelectedTarget } from './targets-state.ts';

export interface PanoramaProps {
  readonly scan: ScanRecord;
  readonly panorama: Panorama;
  readonly shades: Uint8Array;
}

interface PanoramaImageProps extends PanoramaProps {
  readonly zoom: number;
  /** Makes the marks into labelled buttons, and is told where one is when the keyboard reaches it. */
  onReach?(mark: Pixel): void;
}

/** In the screen's pixels: a ring leaves this much room about its sphere. */
const RING_GAP = 5;

/** The whole panorama at one scale, with a ring about each of the scan's targets. */
export function PanoramaImage({ scan, panorama, shades, zoom, onReach }: PanoramaImageProps): ReactNode {
  const { width, height } = panorama;
  const canvas = useRef<HTMLCanvasElement>(null);
  const selected = useSelectedTarget();
  useEffect(() => {
    canvas.current?.getContext('2d')?.putImageData(greyImage(shades, width), 0, 0);
  }, [shades, width]);

  const rings = surveyTargetsOf(useProject()).map((target) => {
    const sighting = target.sightings.find(({ scanId }) => scanId === scan.id);
    if (!sighting) return null;
    const mark = markOf(panorama, sighting.target);
    const warnings = warningsOn(sighting);
    const description = [`Target ${target.name}`, ...warnings].join('. ');
    const ring = {
      className: 'panorama-ring',
      style: { left: mark.x * zoom, top: mark.y * zoom, width: 2 * (mark.radius * zoom + RING_GAP) },
      'data-selected': target === selected,
      'data-warning': warnings.length > 0,
    };
    if (!onReach) return <span key={target.name} {...ring} />;
    return (
      <button
        key={target.name}
        type="button"
        {...ring}
        aria-label={description}
        aria-pressed={target === selected}
        title={description}
        onClick={() => selectTarget(sighting)}
        onFocus={(event) => event.target.matches(':focus-visible') && onReach(mark)}
      >
        <span>
          {warnings.length > 0 && <TriangleAlert size={11} />}
          {target.name}
        </span>
      </button>
    );
  });
  return (
    <>
      <canvas
        ref={canvas}
        width={width}
        height={height}
        style={{ width: width * zoom, height: height * zoom }}
      />
      {rings}
    </>
  );
}

/** Transparent where the scanner had no return. */
function greyImage(shades: Uint8Array, width: number): ImageData {
  const image = new ImageData(width, shades.length / width);
  const pixels = new Uint32Array(image.data.buffer);
  for (let pixel = 0; pixel < shades.length; pixel++)
    if (shades[pixel] > 0) pixels[pixel] = 0xff000000 + 0x010101 * shades[pixel];
  return image;
}
