import { useEffect, useMemo, useRef, useState } from 'react';
import type { View } from '../camera/camera.ts';
import { DetailCache } from '../detail/detail-cache.ts';
import { NO_DETAILS } from '../detail/details.ts';
import type { Scene } from '../scene/layers.ts';
import type { LoadDetails } from '../viewport-props.ts';

interface Streaming {
  /** The scene with the details that have arrived. */
  readonly scene: Scene;
  /** More may come for this view. */
  readonly isLoading: boolean;
  /** Workers are making some just now. */
  readonly isReading: boolean;
}

/** Reads the details that the view needs, once it has stood still for `delay` milliseconds. */
export function useDetails(scene: Scene, view: View, load: LoadDetails, delay: number): Streaming {
  const [cache] = useState(() => new DetailCache());
  const [details, setDetails] = useState(NO_DETAILS);
  const [filled, setFilled] = useState<{ scene: Scene; view: View } | null>(null);
  const [isReading, setReading] = useState(false);
  const lastFill = useRef(Promise.resolve());

  useEffect(() => {
    let isCurrent = true;
    // A job that has begun is left to end, since the next view will mostly need its points too.
    async function fill(): Promise<void> {
      if (!isCurrent) return;
      const read: LoadDetails = (...request) => {
        setReading(true);
        return load(...request);
      };
      for await (const arrived of cache.fill(scene, view, read)) {
        setDetails(arrived);
        if (!isCurrent) return;
      }
    }
    const timer = setTimeout(() => {
      // The owner tells of a failure. The overview stays, and the next view tries again.
      const end = (): void => {
        setFilled({ scene, view });
        setReading(false);
      };
      lastFill.current = lastFill.current.then(fill).then(end, end);
    }, delay);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [cache, scene, view, load, delay]);

  const hasMore = scene.layers.some(({ cloud, sketch }) => cloud.spacing > 0 && !sketch);
  return {
    scene: useMemo(() => ({ ...scene, details }), [scene, details]),
    isLoading: hasMore && (filled?.scene !== scene || filled.view !== view),
    isReading,
  };
}
