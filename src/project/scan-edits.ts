// Pure edits of a project's scans. An edit that changes nothing returns the project itself.
import { type Scan, totalCount } from '../cloud/scan.ts';
import type { Unit } from '../cloud/units.ts';
import { stemOf } from '../formats/file-names.ts';
import { handOverPhotos, withoutCamerasOf } from './photo-edits.ts';
import { findScan, type Project, type ScanRecord, touches } from './project.ts';
import { handOverModels, withoutModelsOf } from './shape-edits.ts';

export interface NewScan extends Pick<ScanRecord, 'id' | 'fileName' | 'columns' | 'warnings'> {
  readonly scan: Scan;
}

export function addScan(project: Project, { id, scan, fileName, columns, warnings }: NewScan): Project {
  let colorIndex = 0;
  while (project.scans.some((other) => other.colorIndex === colorIndex)) colorIndex++;
  const record: ScanRecord = {
    id,
    name: unusedName(project.scans, scan.name),
    fileName,
    columns,
    pointCount: totalCount(scan),
    unit: scan.unit ?? 'm',
    filePose: scan.pose,
    warnings,
    colorIndex,
    visible: true,
    excluded: [],
  };
  const name = (project.scans.length > 0 && project.name) || (fileName ? stemOf(fileName) : scan.name);
  return { ...project, name, scans: [...project.scans, record] };
}

/** A blank name is ignored. */
export function renameProject(project: Project, wish: string): Project {
  const name = wish.trim();
  return name === '' || name === project.name ? project : { ...project, name };
}

export function removeScan(project: Project, id: number): Project {
  if (!findScan(project, id)) return project;
  return withoutTiesOf(
    {
      ...handOverPhotos(handOverModels(project, id), id),
      scans: project.scans.filter((scan) => scan.id !== id),
    },
    id,
  );
}

/** A blank name is ignored, and one that another scan has gets a number. */
export function renameScan(project: Project, id: number, name: string): Project {
  if (name.trim() === '') return project;
  const others = project.scans.filter((scan) => scan.id !== id);
  return withField(project, id, 'name', unusedName(others, name.trim()));
}

export function setScanVisible(project: Project, id: number, visible: boolean): Project {
  return withField(project, id, 'visible', visible);
}

/** The scan's links, targets and regions go, since they were measured at another scale. */
export function setScanUnit(project: Project, id: number, unit: Unit): Project {
  const changed = withField(project, id, 'unit', unit);
  if (changed === project) return project;
  const blank = { station: undefined, targets: undefined, excluded: [] };
  return withoutTiesOf(
    { ...changed, scans: changed.scans.map((scan) => (scan.id === id ? { ...scan, ...blank } : scan)) },
    id,
  );
}

export function makeReference(project: Project, id: number): Project {
  const reference = findScan(project, id);
  if (!reference || project.scans[0] === reference) return project;
  return { ...project, scans: [reference, ...project.scans.filter((scan) => scan !== reference)] };
}

export function withField<Field extends keyof ScanRecord>(
  project: Project,
  id: number,
  field: Field,
  value: ScanRecord[Field],
): Project {
  const old = findScan(project, id);
  if (!old || old[field] === value) return project;
  return {
    ...project,
    scans: project.scans.map((scan) => (scan === old ? { ...old, [field]: value } : scan)),
  };
}

function withoutTiesOf(project: Project, id: number): Project {
  return {
    ...withoutCamerasOf(withoutModelsOf(project, id), id),
    links: project.links.filter((link) => !touches(link, id)),
    control: project.control.map((point) =>
      point.picked?.scanId === id ? { ...point, picked: null } : point,
    ),
  };
}

function unusedName(scans: readonly ScanRecord[], wish: string): string {
  const taken = new Set(scans.map((scan) => scan.name));
  let name = wish;
  for (let number = 2; taken.has(name); number++) name = `${wish} (${number})`;
  return name;
}
