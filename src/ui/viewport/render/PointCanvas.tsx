import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { type ReactElement, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import type { View } from '../camera/camera.ts';
import type { Scene } from '../scene/layers.ts';
import type { ViewportModel } from '../viewport-props.ts';
import { type Graphics, probeGraphics } from './graphics.ts';
import { ProgressiveRenderer } from './progressive-renderer.ts';

interface Content {
  readonly scene: Scene;
  readonly view: View;
  readonly models: readonly ViewportModel[];
}

export interface Finished extends Content {
  /** The masks and the clipping left none of the scans' points. */
  readonly isEmpty: boolean;
}

interface PointCanvasProps extends Content {
  /** Drawing takes processor time from running jobs, and should leave most of it to them. */
  readonly yields: boolean;
  readonly hasGraphics: boolean;
  /** Called with what a new attempt to draw has found. */
  onProbed(graphics: Graphics): void;
  /** Called once the finest picture of this content is on the screen. */
  onFinished(finished: Finished): void;
}

const CONTEXT_OPTIONS = { antialias: false, alpha: false, depth: false };

/** How long to wait, in milliseconds, for the browser to give back a lost context before asking for another. */
const PATIENCE = 2000;

function Drawing({ scene, view, models, yields, onFinished }: PointCanvasProps): null {
  const { gl, size, viewport, invalidate } = useThree();
  const renderer = useRef<ProgressiveRenderer>(null);
  // Resizing wipes the canvas, so it calls for a new shot even where the view has not caught up yet.
  const shot = useMemo(
    () => ({ scene, view, pixelRatio: viewport.dpr, size }),
    [scene, view, viewport.dpr, size],
  );
  const pause = useRef<ReturnType<typeof setTimeout>>(undefined);

  useEffect(() => {
    const created = new ProgressiveRenderer(gl);
    renderer.current = created;
    return () => {
      clearTimeout(pause.current);
      created.dispose();
    };
  }, [gl]);

  useEffect(() => {
    if (shot && models && yields !== undefined) invalidate();
  }, [shot, models, yields, invalidate]);

  // A priority above zero takes the drawing over from the default loop.
  useFrame(() => {
    if (gl.getContext().isContextLost()) return;
    clearTimeout(pause.current);
    const wait = renderer.current ? renderer.current.advance(shot, models, yields) : 0;
    if (wait === null) onFinished({ scene, view, models, isEmpty: renderer.current?.isEmpty ?? false });
    else if (wait === 0) invalidate();
    else pause.current = setTimeout(invalidate, wait);
  }, 1);
  return null;
}

/** The points, or in their place the reason why they cannot be drawn. */
export function PointCanvas(props: PointCanvasProps): ReactElement {
  const { hasGraphics, onProbed } = props;
  const [attempt, setAttempt] = useState(0);
  const [lostCanvas, setLostCanvas] = useState<HTMLCanvasElement | null>(null);
  const startAfresh = useCallback(() => {
    onProbed(probeGraphics());
    setLostCanvas(null);
    setAttempt((number) => number + 1);
  }, [onProbed]);

  useEffect(() => {
    if (!lostCanvas) return;
    const timer = setTimeout(startAfresh, PATIENCE);
    lostCanvas.addEventListener('webglcontextrestored', startAfresh);
    return () => {
      clearTimeout(timer);
      lostCanvas.removeEventListener('webglcontextrestored', startAfresh);
    };
  }, [lostCanvas, startAfresh]);

  if (!hasGraphics) {
    return (
      <div className="viewport-notice" role="alert">
        <strong>The scans cannot be drawn: this browser offers no WebGL 2.</strong>
        <span>Registration and export still work. To see the scans, turn on graphics acceleration.</span>
        <button type="button" onClick={startAfresh}>
          Try again
        </button>
      </div>
    );
  }
  return (
    <>
      <Canvas
        key={attempt}
        frameloop="demand"
        dpr={[1, 2]}
        gl={CONTEXT_OPTIONS}
        resize={{ scroll: false }}
        onCreated={({ gl: { domElement } }) =>
          // A canvas that has been replaced loses its context too, which is no news.
          domElement.addEventListener(
            'webglcontextlost',
            () => domElement.isConnected && setLostCanvas(domElement),
          )
        }
      >
        <Drawing {...props} />
      </Canvas>
      {lostCanvas && (
        <div className="viewport-notice" role="status">
          <strong>The graphics were interrupted.</strong>
          <span>Nothing is lost. The view will be back in a moment.</span>
          <button type="button" onClick={startAfresh}>
            Try again now
          </button>
        </div>
      )}
    </>
  );
}
