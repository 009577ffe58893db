// Pure edits of a project's control points, which are known by their names. An edit that changes nothing
// returns the project itself.
import type { ControlRecord } from '../formats/control/read-control.ts';
import type { ControlPoint } from '../registration/network/survey.ts';
import type { Project } from './project.ts';

/** Metres: a point fixed by total station, for files that do not say. */
const USUAL_CONTROL_SIGMA = 0.002;

/** Replaces the list. A point of the same name keeps its pick, and whatever the file does not say. */
export function loadControl(project: Project, records: readonly ControlRecord[]): Project {
  const control = records.map(({ name, position, sigma, isCheck }): ControlPoint => {
    const old = project.control.find((point) => point.name === name);
    return {
      name,
      position,
      sigma: sigma ?? old?.sigma ?? USUAL_CONTROL_SIGMA,
      isCheck: isCheck ?? old?.isCheck ?? false,
      picked: old?.picked ?? null,
    };
  });
  return withControl(project, control);
}

export function changeControl(
  project: Project,
  names: readonly string[],
  changes: Partial<Pick<ControlPoint, 'sigma' | 'isCheck' | 'picked'>>,
): Project {
  return withControl(
    project,
    project.control.map((point) => (names.includes(point.name) ? { ...point, ...changes } : point)),
  );
}

export function removeControl(project: Project, names: readonly string[]): Project {
  return withControl(
    project,
    project.control.filter(({ name }) => !names.includes(name)),
  );
}

function withControl(project: Project, control: readonly ControlPoint[]): Project {
  return JSON.stringify(control) === JSON.stringify(project.control) ? project : { ...project, control };
}
