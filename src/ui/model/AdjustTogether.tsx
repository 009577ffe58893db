import { Combine } from 'lucide-react';
import type { ReactNode } from 'react';
import { adjustWithObjects } from '../../../workers/adjust-project.ts';
import { InputError } from '../../cloud/input-error.ts';
import { DEGREE } from '../../math/vector.ts';
import { formatFixed, formatMillimetres, plural } from '../../project/format.ts';
import { type Adjustment, withAdjustment } from '../../project/joint-adjustment.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { ActivityRow } from '../controls/ActivityRow.tsx';
import { ScanName } from '../controls/ScanName.tsx';
import { Disclosure, Facts, Note, Section } from '../controls/Sections.tsx';
import { enqueue, isRunning, useActivity } from '../state/activities.ts';
import { workspaceOf } from '../state/scan-data.ts';
import { commit, currentProject, useProject } from '../state/store.ts';
import { modelAction } from './model-actions.ts';
import { useModel } from './model-state.ts';
import { SHAPE_FAMILIES } from './shape-item.ts';
import { sizeOf } from './shape-words.ts';

const LABEL = 'Adjust scans and shapes together';
const ADJUSTING = { kind: 'link', subject: 'objects', label: 'Adjusting scans and shapes' } as const;

function adjustTogether(): void {
  void enqueue(ADJUSTING, async (task) => {
    const basis = currentProject();
    const { project, summary } = await adjustWithObjects(workspaceOf(basis), task);
    task.signal.throwIfAborted();
    const now = currentProject();
    if (now.links !== basis.links || now.control !== basis.control || now.scans[0]?.id !== basis.scans[0].id)
      throw new InputError('The survey changed during the adjustment, which was dropped. Adjust again.');
    const adjustment = withAdjustment(now, project.links, summary.objects, summary.text);
    commit(LABEL, () => adjustment.project);
    useModel.setState({ adjustment });
  });
}

const ADJUST = modelAction(
  { label: LABEL, icon: Combine },
  ({ links }) => links.length > 0 && !isRunning(ADJUSTING.kind, ADJUSTING.subject) && adjustTogether,
);

export function AdjustTogether(): ReactNode {
  const { links } = useProject();
  const activity = useActivity(ADJUSTING.kind, ADJUSTING.subject);
  const adjustment = useModel((state) =>
    state.adjustment?.project.links === links ? state.adjustment : null,
  );
  return (
    <Section title="Registration">
      {!adjustment && (
        <p className="muted">
          {links.length > 0
            ? 'Pipes, vessels and planes tie scans together even where they see opposite sides.'
            : 'Register the scans first. Their pipes, vessels and planes can then improve the poses.'}
        </p>
      )}
      <ActionButton action={ADJUST} />
      {activity ? <ActivityRow activity={activity} /> : adjustment && <Moves adjustment={adjustment} />}
    </Section>
  );
}

function Moves({ adjustment: { text, scans, shapes } }: { adjustment: Adjustment }): ReactNode {
  return (
    <>
      <div role="status">
        <Note>{text}</Note>
      </div>
      {scans.length > 0 && (
        <table className="table model-moves" aria-label="What the adjustment moved">
          <caption className="muted">Of each station, in millimetres and degrees</caption>
          <thead>
            <tr>
              {['Scan', 'Moved', 'Turned', 'σ was', 'σ now'].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {scans.map(({ scan, shift, turn, sigmaBefore, sigmaAfter }) => (
              <tr key={scan.id}>
                <td>
                  <ScanName scan={scan} />
                </td>
                <td>{formatMillimetres(shift)}</td>
                <td>{formatFixed(turn / DEGREE, 4)}</td>
                <td>{formatMillimetres(sigmaBefore) || '–'}</td>
                <td>{formatMillimetres(sigmaAfter) || '–'}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {shapes.length > 0 && (
        <Disclosure title={`${plural(shapes.length, 'shape')} adjusted`}>
          <Facts
            facts={Object.fromEntries(
              shapes.map(({ before, after }) => [
                `${SHAPE_FAMILIES[after.shape.kind].name} ${after.id}`,
                <>
                  {sizeOf(after).text}
                  <div className="muted">was {sizeOf(before).text}</div>
                </>,
              ]),
            )}
          />
        </Disclosure>
      )}
    </>
  );
}
