import {
  CircleDashed,
  CircleX,
  Crosshair,
  type LucideIcon,
  MapPin,
  ScanEye,
  Trash2,
  Triangle,
} from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { length } from '../../math/vector.ts';
import { changeControl, removeControl } from '../../project/control-edits.ts';
import { formatFixed, formatLength, formatList, formatResidual } from '../../project/format.ts';
import { findScan, type Project } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import {
  CONTROL_ROLE_NAMES,
  type ControlFigures,
  type ControlRole,
  controlFiguresOf,
  sightingName,
} from '../../project/survey-figures-control.ts';
import type { ControlPoint } from '../../registration/network/survey.ts';
import type { Action } from '../actions/action.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { LengthField, Segmented } from '../controls/Fields.tsx';
import { Facts, Note, Section } from '../controls/Sections.tsx';
import { commit } from '../state/store.ts';
import { selectPoint, startPicking, stopPicking, useControl } from './control-state.ts';

const LOOKS: Record<ControlRole, { icon: LucideIcon; tone: string }> = {
  control: { icon: Triangle, tone: 'confident' },
  check: { icon: ScanEye, tone: 'confident' },
  blunder: { icon: CircleX, tone: 'unplaced' },
  missing: { icon: CircleDashed, tone: 'neutral' },
};
const AXES = ['E', 'N', 'H'];

export function ControlPoints({ project }: { project: Project }): ReactNode {
  const selected = useControl((state) => state.selected);
  const { onControl } = standingOf(project).network;
  return (
    <Section title={onControl ? 'Residuals: scans less given, mm' : 'Points'}>
      <table className="table control-table" aria-label="Control points">
        <thead className={onControl ? undefined : 'control-untitled'}>
          <tr>
            <th>Point</th>
            {AXES.map((axis) => (
              <th key={axis}>Δ{axis}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {controlFiguresOf(project).map((figures) => {
            const isSelected = figures.point.name === selected;
            return (
              <Fragment key={figures.point.name}>
                <PointRow figures={figures} isSelected={isSelected} />
                {isSelected && (
                  <tr>
                    <td colSpan={4} className="control-details">
                      <PointDetails project={project} figures={figures} />
                    </td>
                  </tr>
                )}
              </Fragment>
            );
          })}
        </tbody>
      </table>
    </Section>
  );
}

function PointRow({ figures, isSelected }: { figures: ControlFigures; isSelected: boolean }): ReactNode {
  const { point, role, residual, isOver } = figures;
  const isWaiting = role === 'missing' && point.picked !== null;
  const { icon: Icon, tone } = isWaiting ? { icon: MapPin, tone: 'neutral' } : LOOKS[role];
  const state = isWaiting ? 'Picked' : CONTROL_ROLE_NAMES[role];
  return (
    <tr className={isSelected ? 'control-selected' : undefined}>
      <td>
        <button
          type="button"
          className="table-link"
          title={point.name}
          aria-label={`${point.name}: ${state}${isOver ? ', over the tolerance' : ''}`}
          aria-expanded={isSelected}
          onClick={() => selectPoint(isSelected ? null : point.name)}
        >
          <Icon size={14} className={`tone-${isOver && role !== 'blunder' ? 'ambiguous' : tone}`} />
          <span className="control-name">{point.name}</span>
          {(role === 'blunder' || point.isCheck) && (
            <small className="muted">{point.isCheck ? 'check' : 'left out'}</small>
          )}
        </button>
      </td>
      {residual ? (
        AXES.map((axis, index) => (
          <td key={axis} className={isOver ? 'tone-ambiguous' : undefined}>
            {Math.abs(residual[index]) < 1
              ? formatResidual(residual[index])
              : `${formatFixed(residual[index], 1)} m`}
          </td>
        ))
      ) : (
        <td colSpan={3} className="muted">
          {state}
        </td>
      )}
    </tr>
  );
}

function PointDetails({ project, figures }: { project: Project; figures: ControlFigures }): ReactNode {
  const { point, role, position, residual, sightings } = figures;
  const { name, picked } = point;
  const picking = useControl((state) => state.picking);
  const change = (label: string, changes: Parameters<typeof changeControl>[2]): void =>
    commit(label, (old) => changeControl(old, [name], changes));
  const actions = {
    pick: { label: 'Pick', icon: Crosshair, plan: () => (picking ? stopPicking : () => startPicking(name)) },
    forget: { label: 'Unpick', plan: () => () => change(`Unpick ${name}`, { picked: null }) },
    remove: {
      label: `Remove ${name}`,
      icon: Trash2,
      plan: () => () => commit(`Remove ${name}`, (old) => removeControl(old, [name])),
    },
  } satisfies Record<string, Action>;
  const seen = sightings.length > 0 ? sightings : picked ? [{ scanId: picked.scanId, targetId: null }] : [];
  const isOnUnsureScan = picked && standingOf(project).scans.get(picked.scanId)?.verdict !== 'confident';
  const [east, north, height] = position.map((part) => `${formatFixed(part, 4)} m`);
  return (
    <div>
      <Facts
        facts={{
          East: east,
          North: north,
          Height: height,
          'Seen as': formatList(
            seen.map((sighting) => sightingName(project, sighting)),
            3,
          ),
          'Off by': residual && formatLength(length(residual)),
        }}
      />
      {role === 'blunder' && (
        <Note warning>
          It disagrees with the other points and has no say. Check its coordinates, or pick it again.
        </Note>
      )}
      {isOnUnsureScan && (
        <Note warning>The pick counts once {findScan(project, picked.scanId)?.name} is placed for sure.</Note>
      )}
      <Segmented
        label={`Use of ${name}`}
        value={point.isCheck}
        options={[
          [false, 'Control'],
          [true, 'Check'],
        ]}
        onChange={(isCheck) => change(`Make ${name} a ${isCheck ? 'check' : 'control'} point`, { isCheck })}
      />
      <SigmaField label="Sigma" points={[point]} />
      <div className="button-row">
        <ActionButton
          action={actions.pick}
          pressed={picking}
          text={picked ? 'Pick again' : 'Pick in the scans'}
        />
        {picked && <ActionButton action={actions.forget} />}
        <ActionButton look="icon" action={actions.remove} />
      </div>
    </div>
  );
}

export function SigmaField({ label, points }: { label: string; points: readonly ControlPoint[] }): ReactNode {
  const names = points.map(({ name }) => name);
  const isShared = points.every(({ sigma }) => sigma === points[0].sigma);
  return (
    <LengthField
      label={label}
      placeholder="Various"
      value={isShared ? Number(points[0].sigma.toPrecision(4)) : null}
      range={[0, 0.5]}
      onCommit={(sigma) =>
        commit('Change sigma of control', (project) => changeControl(project, names, { sigma }))
      }
    />
  );
}
