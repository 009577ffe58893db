// Colours a scene by how far each scan's surface lies from its neighbours', at the poses that the scene shows.
import { useEffect, useEffectEvent, useState } from 'react';
import { compose, invert } from '../../math/pose.ts';
import { findScan, type Pair, type Project, touches } from '../../project/project.ts';
import { attempt, type Task } from '../state/activities.ts';
import { pool } from '../state/pool.ts';
import { preparedScans } from '../state/scan-data.ts';
import { useProject, useWorkbench } from '../state/store.ts';
import type { ViewportScan } from '../viewport/viewport-props.ts';
import type { Scene } from './survey-scene.ts';

/** Poses that change faster than this, as under a held key, are not worth measuring. */
const SETTLING_MILLISECONDS = 250;

interface Measured {
  readonly key: string;
  readonly values: ReadonlyMap<number, Float32Array>;
}

function leave(): void {
  useWorkbench.setState({ showDistances: false });
}

/** Compares the scans of each pair, if both are visible. With null it gives the scene as it is. */
export function useDistanceMap(scene: Scene, pairs: readonly Pair[] | null): Scene {
  const project = useProject();
  const [measured, setMeasured] = useState<Measured>({ key: '', values: new Map() });
  const visible = scene.scans.filter((scan) => scan.visible);
  const key = pairs
    ? JSON.stringify([
        visible.map(({ id, pose, sketch }) => [id, pose, sketch]),
        pairs.map(({ from, to }) => [from, to]),
      ])
    : '';

  const measure = useEffectEvent(async (superseded: AbortSignal): Promise<void> => {
    if (measured.key === key && measured.values.size === visible.length) return;
    const values = new Map<number, Float32Array>();
    const finished = await attempt({ kind: 'distances', label: 'Measuring distances' }, async (task) => {
      const signal = AbortSignal.any([task.signal, superseded]);
      const jobs = visible.map(async (scan) => {
        const own = pairs?.filter((pair) => touches(pair, scan.id)) ?? [];
        const others = visible.filter(
          (other) => other !== scan && own.some((pair) => touches(pair, other.id)),
        );
        values.set(scan.id, await distancesOf(project, scan, others, signal));
        task.onProgress(values.size / visible.length, `${values.size} of ${visible.length} scans`);
        setMeasured({ key, values: new Map(values) });
      });
      return Promise.all(jobs);
    });
    if (!finished && !superseded.aborted) leave();
  });
  useEffect(() => {
    if (key === '') return;
    const controller = new AbortController();
    const timer = setTimeout(() => void measure(controller.signal), SETTLING_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [key]);

  if (!pairs) return scene;
  return {
    ...scene,
    scans: scene.scans.map((scan) => ({
      ...scan,
      values: measured.key === key ? measured.values.get(scan.id) : undefined,
    })),
    valueScale: { title: 'Scan to scan', limit: project.settings.tolerance, signed: false },
    onLeaveValues: leave,
  };
}

async function distancesOf(
  project: Project,
  own: ViewportScan,
  others: readonly ViewportScan[],
  signal: Task['signal'],
): Promise<Float32Array> {
  const [scan, ...prepared] = await Promise.all(
    [own, ...others].flatMap(({ id }) => {
      const record = findScan(project, id);
      return record ? preparedScans.load(project, record) : [];
    }),
  );
  const neighbours = others.map(({ pose }, index) => ({
    scan: prepared[index],
    transform: compose(invert(pose), own.pose),
  }));
  return pool.run('scanDistances', { scan, neighbours, positions: own.cloud.positions }, { signal });
}
