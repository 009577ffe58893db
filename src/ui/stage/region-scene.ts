// The boxes that say where surfaces are matched, and the lasso that draws them.
import { moveRegion, type Region } from '../../cloud/region.ts';
import { invert } from '../../math/pose.ts';
import { findScan, type Project, type ProjectLink } from '../../project/project.ts';
import { boxOfLasso } from '../review/lasso-box.ts';
import { notify } from '../state/notices.ts';
import { editExclusions, setSubpatches } from '../state/refining.ts';
import { preparedScans } from '../state/scan-data.ts';
import { reviewedLink, selectedScan, useProject, useWorkbench } from '../state/store.ts';
import { useEscape } from '../viewport/hooks/use-escape.ts';
import type { LassoRegion, OutlinedBox, ViewportScan } from '../viewport/viewport-props.ts';
import type { Scene } from './survey-scene.ts';

const PATCH_COLOR = '#ffffff';
const EXCLUDED_COLOR = '#ff8a66';

export function drawnPatchesOf({ subpatches }: ProjectLink): readonly Region[] {
  return typeof subpatches === 'object' ? subpatches : [];
}

/** Adds them to the scene of the Patches tool, and to that of the Scans step for the selected scan. */
export function useRegions(scene: Scene): Scene {
  const project = useProject();
  const link = useWorkbench((state) => (state.tool === 'patches' ? reviewedLink(state) : undefined));
  const selected = useWorkbench((state) => (state.step === 'Scans' ? selectedScan(state) : undefined));
  const drawing = useWorkbench((state) => state.drawing);
  const seeInside = useWorkbench((state) => state.view.seeInside);
  useEscape(drawing !== null, () => useWorkbench.setState({ drawing: null }));
  if (!link && !selected) return scene;

  const owners = link ? scene.scans : scene.scans.filter(({ id }) => id === selected?.id);
  const target = scene.scans.find(({ id }) => id === link?.to);
  const boxes = [
    ...owners.flatMap((scan) => boxesOf(scan, findScan(project, scan.id)?.excluded ?? [], 'Excluded')),
    ...(link && target ? boxesOf(target, patchesOf(link), 'Patch') : []),
  ];
  const owner = drawing === 'patch' ? target : owners.find(({ id }) => id === drawing);
  if (!owner) return { ...scene, boxes };

  // A region belongs to one scan, so the others must not get in the way.
  const scans = scene.scans.map((scan) =>
    drawing === 'patch' ? scan : { ...scan, visible: scan === owner },
  );
  const onLasso = (loop: LassoRegion): void => {
    const setting = { up: scene.up, seeInside, margin: marginOf(project, owner) };
    const shown = scans.filter(({ visible }) => visible);
    const box = boxOfLasso(loop, shown, setting);
    const region = box && moveRegion(invert(owner.pose), box);
    if (!region) notify('info', 'That loop holds no surface. Draw round some points.');
    else if (link && drawing === 'patch')
      setSubpatches('Draw patch', link, [...drawnPatchesOf(link), region]);
    else editExclusions('Exclude region', owner.id, (regions) => [...regions, region]);
  };
  return { ...scene, scans, boxes, lasso: { onLasso } };
}

function patchesOf(link: ProjectLink): readonly Region[] {
  return typeof link.subpatches === 'object' ? link.subpatches : (link.precision?.details?.subpatches ?? []);
}

/** Surfaces are kept or left out surfel by surfel, so a box must reach the middle of those at its rim. */
function marginOf(project: Project, { id, cloud }: ViewportScan): number {
  const record = findScan(project, id);
  return (record && preparedScans.peek(project, record)?.surfels.size) ?? cloud.radius / 100;
}

function boxesOf(scan: ViewportScan, regions: readonly Region[], kind: 'Patch' | 'Excluded'): OutlinedBox[] {
  return regions.map((region, index) => {
    const { center, axes, halfSides } = moveRegion(scan.pose, region);
    const dashed = kind === 'Excluded';
    const label = dashed ? `Region ${index + 1} of ${scan.name}` : `Patch ${index + 1}`;
    return {
      center,
      axes,
      halfSizes: halfSides,
      label,
      dashed,
      color: dashed ? EXCLUDED_COLOR : PATCH_COLOR,
    };
  });
}
