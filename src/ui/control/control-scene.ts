import { useEffect, useRef } from 'react';
import { invert, transformPoint } from '../../math/pose.ts';
import { length } from '../../math/vector.ts';
import { isSamePose } from '../../project/extent.ts';
import { formatLength } from '../../project/format.ts';
import { findScan, type Project } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import {
  CONTROL_ROLE_NAMES,
  type ControlFigures,
  controlFiguresOf,
} from '../../project/survey-figures-control.ts';
import type { Spot } from '../../registration/network/survey.ts';
import type { Scene } from '../stage/survey-scene.ts';
import { viewport } from '../stage/viewport-handle.ts';
import { useProject, useWorkbench } from '../state/store.ts';
import { useEscape } from '../viewport/hooks/use-escape.ts';
import type { Marker } from '../viewport/viewport-props.ts';
import { pickSelected, selectPoint, stopPicking, useControl } from './control-state.ts';

export function useControlScene(survey: Scene): Scene | undefined {
  const project = useProject();
  const isOpen = useWorkbench((state) => state.step === 'Control');
  const selected = useControl((state) => state.selected);
  const picking =
    useControl((state) => state.picking) && project.control.some(({ name }) => name === selected);
  useEscape(isOpen && picking, stopPicking);
  useFollowingCamera(survey);
  if (!isOpen) return undefined;

  const { scans } = standingOf(project);
  const sure = project.scans.filter(({ id }) => scans.get(id)?.verdict === 'confident');
  const control = controlFiguresOf(project);
  const points = control.flatMap(
    (figures) => markerOf(project, figures, figures.point.name === selected) ?? [],
  );
  const taken = control.flatMap(({ sightings }) => sightings);
  const targets = (picking ? sure : []).flatMap(({ id: scanId, name: scanName, targets: own }) =>
    (own?.spheres ?? [])
      .filter(({ id }) => !taken.some((sighting) => sighting.scanId === scanId && sighting.targetId === id))
      .map(
        ({ name, center }): Marker => ({
          scanId,
          point: center,
          label: name,
          id: 0,
          description: `Target ${name} in ${scanName}`,
        }),
      ),
  );
  return {
    ...survey,
    markers: [...points, ...targets],
    // A control point's marker has its name for an id. Those of targets share a number, and so merge where they coincide.
    onSelectMarker: (marker) =>
      typeof marker.id === 'string' ? selectPoint(marker.id) : pickSelected(marker),
    picking: picking ? { scanIds: sure.map(({ id }) => id), onPick: pickSelected } : null,
  };
}

/** Control can carry the survey thousands of kilometres, and so can its undoing at any other step. */
function useFollowingCamera({ scans }: Scene): void {
  const { cloud, pose } = scans.at(0) ?? {};
  const last = useRef(pose);
  useEffect(() => {
    if (cloud && pose && last.current && !isSamePose(cloud, last.current, pose)) viewport.current?.fit();
    last.current = pose;
  }, [cloud, pose]);
}

function markerOf(project: Project, figures: ControlFigures, selected: boolean): Marker | null {
  const { point, role, residual, isOver } = figures;
  const spot = spotOf(project, figures);
  const state = residual
    ? `${CONTROL_ROLE_NAMES[role].toLowerCase()}, ${formatLength(length(residual))} off`
    : point.picked
      ? 'picked'
      : 'not found; it should lie here';
  const warning = isOver || role === 'blunder' || (!residual && !point.picked);
  return (
    spot && {
      ...spot,
      id: point.name,
      label: point.name,
      description: `${point.name}: ${state}`,
      selected,
      warning,
    }
  );
}

/** Where the scans show the point, or else where it should lie. */
function spotOf(project: Project, { point, sightings, position }: ControlFigures): Spot | null {
  const { scans, network } = standingOf(project);
  const seen = sightings.flatMap(({ scanId, targetId }) => {
    const scan = findScan(project, scanId);
    const target = scan?.targets?.spheres.find(({ id }) => id === targetId);
    return target && scan?.visible ? { scanId, point: target.center } : [];
  });
  const shown = seen.at(0) ?? point.picked;
  if (shown || !network.onControl) return shown;
  const host = project.scans.find(({ id, visible }) => visible && scans.get(id)?.pose);
  const pose = host && scans.get(host.id)?.pose;
  return pose ? { scanId: host.id, point: transformPoint(invert(pose), position) } : null;
}
