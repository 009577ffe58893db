import { CircleCheck, Crosshair, FileUp, Trash2, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { removeControl } from '../../project/control-edits.ts';
import { formatLength, formatList, plural } from '../../project/format.ts';
import type { Project } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { controlFiguresOf } from '../../project/survey-figures-control.ts';
import { controlFindings, summaryOf } from '../../project/survey-figures-summary.ts';
import type { Action } from '../actions/action.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { Figures, Lead, Note, Section } from '../controls/Sections.tsx';
import { Badge } from '../controls/Status.tsx';
import { UnitField } from '../controls/UnitField.tsx';
import { chosenFiles } from '../files/choose-files.ts';
import { goToStep } from '../state/navigation.ts';
import { commit, projectOf, useProject } from '../state/store.ts';
import { ControlPoints, SigmaField } from './ControlPoints.tsx';
import {
  loadControlFile,
  loadOf,
  nextToPick,
  setControlUnit,
  startPicking,
  stopPicking,
  useControl,
} from './control-state.ts';
import './control.css';

const PICKER_ID = 'control-picker';
const MOST_WARNINGS = 5;
const EXAMPLE = `name,east,north,height
CP1,512304.118,5403871.902,312.407
CP2,512311.640,5403866.375,311.823
CP3,512317.052,5403879.514,312.290`;

const ACTIONS = {
  load: {
    label: 'Load control points',
    icon: FileUp,
    plan: () => () => document.getElementById(PICKER_ID)?.click(),
  },
  removeAll: {
    label: 'Remove all',
    icon: Trash2,
    plan: () => () =>
      commit('Remove control points', (project) =>
        removeControl(
          project,
          project.control.map(({ name }) => name),
        ),
      ),
  },
  findTargets: { label: 'Go to Targets', plan: () => () => goToStep('Targets') },
  pickNext: {
    label: 'Pick points',
    icon: Crosshair,
    plan(state): ReturnType<Action['plan']> {
      const name = nextToPick(projectOf(state));
      return name !== undefined && (() => startPicking(name));
    },
  },
  stop: { label: 'Stop picking', plan: () => stopPicking },
  toExport: { label: 'Go to Export', plan: () => () => goToStep('Export') },
} satisfies Record<string, Action>;

export function ControlPanel(): ReactNode {
  const project = useProject();
  return (
    <>
      {project.control.length === 0 ? <Invitation project={project} /> : <Loaded project={project} />}
      <input
        id={PICKER_ID}
        type="file"
        hidden
        onChange={(event) => {
          const [file] = chosenFiles(event.target);
          if (file) void loadControlFile(file);
        }}
      />
    </>
  );
}

function Invitation({ project }: { project: Project }): ReactNode {
  return (
    <>
      <Lead title="Control">
        <p className="muted">
          Three or more known points put the survey into site coordinates. They are matched to the sphere
          targets by their layout, or you pick them in the scans. Without control, the first scan defines the
          frame.
        </p>
        <FileUnit project={project} />
        <ActionButton look="primary" action={ACTIONS.load} />
      </Lead>
      <Section title="The file">
        <pre className="control-example">{EXAMPLE}</pre>
        <p className="muted">
          CSV or text, with or without titles. A column “sigma” gives each point’s standard deviation, and the
          word “check” marks a point that is only compared.
        </p>
      </Section>
    </>
  );
}

function FileUnit({ project }: { project: Project }): ReactNode {
  const unit = useControl((state) => loadOf(project, state)?.fallback ?? state.unit);
  return <UnitField label="Unit of the file" value={unit} onChange={setControlUnit} />;
}

function Loaded({ project }: { project: Project }): ReactNode {
  const { onControl } = standingOf(project).network;
  const content = useControl((state) => loadOf(project, state)?.content);
  const warnings = content?.warnings ?? [];
  const badge = (
    <Badge
      tone={onControl ? 'confident' : 'ambiguous'}
      icon={onControl ? CircleCheck : TriangleAlert}
      testId="control-state"
    >
      {onControl ? 'Site coordinates' : 'Not applied'}
    </Badge>
  );
  return (
    <>
      <Lead title="Control" aside={badge}>
        {onControl ? <Outcome project={project} /> : <Obstacle project={project} />}
        {warnings.slice(0, MOST_WARNINGS).map((warning) => (
          <Note key={warning} warning>
            {warning}
          </Note>
        ))}
        {warnings.length > MOST_WARNINGS && (
          <Note warning>
            Also see{' '}
            {formatList(
              warnings.slice(MOST_WARNINGS).map((warning) => /lines? \d+/.exec(warning)?.[0] ?? ''),
              40,
            )}
            .
          </Note>
        )}
        {content && !content.unit && <FileUnit project={project} />}
        <NextStep project={project} />
      </Lead>
      <ControlPoints project={project} />
      <Section title="All points">
        <SigmaField label="Sigma of all" points={project.control} />
        <div className="button-row">
          <ActionButton action={ACTIONS.load} text="Replace" />
          <ActionButton action={ACTIONS.removeAll} />
        </div>
      </Section>
    </>
  );
}

function Outcome({ project }: { project: Project }): ReactNode {
  const points = controlFiguresOf(project);
  const { largest } = summaryOf(project);
  const figures = {
    Found: `${points.filter(({ residual }) => residual).length} of ${points.length}`,
    'Worst control': largest.control === null ? null : formatLength(largest.control),
    'Worst check': largest.check === null ? null : formatLength(largest.check),
  };
  return (
    <>
      <Figures figures={figures} />
      {controlFindings(project).map(({ grade, text }) => (
        <Note key={text} warning={grade !== 'within'}>
          {text}
        </Note>
      ))}
    </>
  );
}

function Obstacle({ project }: { project: Project }): ReactNode {
  const picked = project.control.filter((point) => point.picked).length;
  return (
    <>
      <p className="muted">
        {plural(project.control.length, 'point')}, {picked || 'none'} picked. The scans are still in the frame
        of {project.scans[0].name}.
      </p>
      {standingOf(project).network.controlNotes.map((note) => (
        <Note key={note} warning>
          {note}
        </Note>
      ))}
    </>
  );
}

function NextStep({ project }: { project: Project }): ReactNode {
  const picking = useControl(({ picking: isOn, selected }) =>
    isOn ? project.control.find(({ name }) => name === selected) : undefined,
  );
  if (picking)
    return (
      <>
        <p className="control-prompt" role="status">
          Click <b>{picking.name}</b> in the scans, or choose another point below.
        </p>
        <ActionButton action={ACTIONS.stop} />
      </>
    );
  if (standingOf(project).network.onControl) return <ActionButton look="primary" action={ACTIONS.toExport} />;
  return (
    <div className="button-row">
      <ActionButton look="primary" action={ACTIONS.pickNext} />
      {!project.scans.some(({ targets }) => targets?.spheres.length) && (
        <ActionButton action={ACTIONS.findTargets} />
      )}
    </div>
  );
}
