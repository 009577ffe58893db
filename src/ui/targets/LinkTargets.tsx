import type { ReactNode } from 'react';
import { plural } from '../../project/format.ts';
import { type ProjectLink, scansOf } from '../../project/project.ts';
import { isSure } from '../../project/standing.ts';
import { findSurveyTarget, matchesOf } from '../../project/survey-targets.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { Note, Section } from '../controls/Sections.tsx';
import { goToStep } from '../state/navigation.ts';
import { useProject } from '../state/store.ts';
import { type ResidualRow, ResidualTable } from './ResidualTable.tsx';
import { OPEN_TARGETS, TargetsHint } from './TargetsHint.tsx';
import { warningsOn } from './target-words.ts';
import { selectTarget } from './targets-state.ts';

/** One link's common targets and their residuals. */
export function LinkTargets({ link }: { link: ProjectLink }): ReactNode {
  const project = useProject();
  if (!project.settings.targets) return <TargetsHint link={link} />;
  const [source, target] = scansOf(project, link);
  const rows = matchesOf(project, link)
    .map(({ sourceId, residual }): ResidualRow & { name: string } => {
      const key = { scanId: link.from, targetId: sourceId };
      const { name = '', sightings = [] } = findSurveyTarget(project, key) ?? {};
      return {
        key: sourceId,
        name,
        residual,
        warnings: sightings.filter(({ scan }) => scan === source || scan === target).flatMap(warningsOn),
        onSelect(): void {
          goToStep('Targets');
          selectTarget(key);
        },
      };
    })
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const found = [source, target].map(({ name, targets }) =>
    targets ? `${name} has ${plural(targets.spheres.length, 'target')}` : `${name} has not been searched`,
  );
  return (
    <Section title={rows.length > 0 ? plural(rows.length, 'common target') : 'No common targets'}>
      {rows.length > 0 ? (
        <>
          <ResidualTable label="Common targets" heading="Target" rows={rows} />
          <p className="muted small">
            In mm: {source.name} less {target.name}, along the latter’s axes.
            {link.decision !== 'automatic' && ' You set this pose, so editing targets does not move it.'}
          </p>
        </>
      ) : (
        <p className="muted">{found.join(', and ')}.</p>
      )}
      {link.targets?.warnings.map((warning) => (
        <Note key={warning} warning>
          {warning}
        </Note>
      ))}
      {rows.length < 3 && !isSure(link) && (
        <>
          <Note>Three in common would place the scan. Look in the panoramas for one that was missed.</Note>
          <ActionButton action={OPEN_TARGETS} text="Check the targets" />
        </>
      )}
    </Section>
  );
}
