// A few points of each file that is being read, drawn until its scans can be.
import { useEffect } from 'react';
import { create } from 'zustand';
import { type Scan, scanInMetres } from '../../cloud/scan.ts';
import type { Project } from '../../project/project.ts';
import { quickPool } from '../state/pool.ts';
import { scanColor } from '../viewport/palettes.ts';
import type { ViewportScan } from '../viewport/viewport-props.ts';

interface Preview {
  readonly key: string;
  readonly drawn: Omit<ViewportScan, 'color'>;
  readonly hasEnded: boolean;
}

const PREVIEW_POINTS = 40_000;

const usePreviewList = create<{ previews: readonly Preview[] }>(() => ({ previews: [] }));

/** The newest points of each read in progress, and the reads whose points a worker is ordering. */
const newest = new Map<string, Scan>();
const ordering = new Set<string>();

/** Below the ids of all scans. */
let lastId = 0;

function change(edit: (previews: readonly Preview[]) => readonly Preview[]): void {
  usePreviewList.setState(({ previews }) => ({ previews: edit(previews) }));
}

/** Draws some points of a file, in its own unit, in place of any that were given under this key before. */
export function showPreview(key: string, scan: Scan): void {
  newest.set(key, scan);
  if (ordering.has(key)) return;
  ordering.add(key);
  // Whatever is wrong with the points will be told when the scan itself is drawn.
  void draw(key, scan)
    .catch(() => undefined)
    .then(() => {
      ordering.delete(key);
      const next = newest.get(key);
      if (next && next !== scan) showPreview(key, next);
    });
}

async function draw(key: string, given: Scan): Promise<void> {
  const scan = scanInMetres(given, given.unit ?? 'm');
  const cloud = await quickPool.run('sketch', { scan, limit: PREVIEW_POINTS });
  if (!newest.has(key)) return;
  const { name, pose, viewpoint = null } = scan;
  change((previews) => {
    const old = previews.find((preview) => preview.key === key);
    const id = old?.drawn.id ?? --lastId;
    const drawn = { id, name, pose, viewpoint, cloud, visible: true, sketch: true };
    const preview = { key, drawn, hasEnded: false };
    return old ? previews.with(previews.indexOf(old), preview) : [...previews, preview];
  });
}

/** For when the file's scans are in the project, or never will be. */
export function endPreview(key: string): void {
  newest.delete(key);
  change((previews) =>
    previews.map((preview) => (preview.key === key ? { ...preview, hasEnded: true } : preview)),
  );
}

export function useIsPreviewing(): boolean {
  return usePreviewList(({ previews }) => previews.some(({ hasEnded }) => !hasEnded));
}

/** A preview outlasts its read until `allDrawn`, so that the view does not go blank in between. */
export function usePreviews(project: Project, allDrawn: boolean): ViewportScan[] {
  const { previews } = usePreviewList();
  const shown = previews.filter(({ hasEnded }) => !(hasEnded && allDrawn));
  const isStale = shown.length < previews.length;
  useEffect(() => {
    if (isStale) dropEnded();
  }, [isStale]);
  useEffect(() => dropEnded, []);
  const firstColor = project.scans.length - shown.filter(({ hasEnded }) => hasEnded).length;
  return shown.map(({ drawn }, place) => ({ ...drawn, color: scanColor(Math.max(0, firstColor) + place) }));
}

function dropEnded(): void {
  change((previews) => previews.filter(({ hasEnded }) => !hasEnded));
}
