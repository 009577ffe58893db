import { CheckCheck } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { formatLength, formatResidual, formatShare } from '../../project/format.ts';
import type { KindChoice } from '../../shapes/fit-simplest.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { SelectField } from '../controls/Fields.tsx';
import { Facts, Figures, Lead, Note, Section } from '../controls/Sections.tsx';
import { Badge } from '../controls/Status.tsx';
import { PartPhotos } from '../photos/PartPhotos.tsx';
import { useSurveyScene } from '../stage/survey-scene.ts';
import { useProject } from '../state/store.ts';
import { PartKindField } from './AddPart.tsx';
import { CrossSectionView } from './CrossSectionView.tsx';
import { DeviationHistogram, shareText } from './DeviationHistogram.tsx';
import { KIND_CHOICES, MODEL_ACTIONS } from './model-actions.ts';
import { pointsText, STATUS_NAMES } from './model-columns.ts';
import type { ModelItem } from './model-item.ts';
import { scansInScope, useModel } from './model-state.ts';
import { refitShape } from './model-work.ts';
import { Outcome } from './Outcome.tsx';
import { PartConstraints } from './PartConstraints.tsx';
import { PartDetails } from './PartDetails.tsx';
import { PartDimensions } from './PartDimensions.tsx';
import { pipeWords } from './shape-words.ts';
import { ToleranceField } from './ToleranceField.tsx';
import { useOwnDeviations } from './use-deviations.ts';

const EVIDENCE_NAMES = { points: 'Points', photos: 'Photos', both: 'Both', nothing: '–' };

export function SelectedModel({ item }: { item: ModelItem }): ReactNode {
  useOwnDeviations(item);
  const { up } = useSurveyScene();
  const { name, status, points, rms, coverage, size, pipe, geometry, part } = item;
  const view = useModel(({ ownView }) => (ownView?.version === geometry.version ? ownView : null));
  const isShown =
    scansInScope(
      useProject(),
      useModel(({ scope }) => scope),
    ).length > 0;
  const isAccepted = status === 'accepted';
  const badge = (
    <Badge
      tone={isAccepted ? 'confident' : 'neutral'}
      icon={isAccepted ? CheckCheck : undefined}
      testId="model-status"
    >
      {STATUS_NAMES[status]}
    </Badge>
  );
  return (
    <>
      <Lead title={name} aside={badge}>
        <p data-testid="model-size">
          {size.text}
          {pipe?.matches && <span className="muted"> · DN {pipe.dn}</span>}
        </p>
        <Figures
          figures={{
            Points: pointsText(points),
            RMS: points > 0 ? formatLength(rms) : '–',
            ...(part
              ? { 'Fitted to': EVIDENCE_NAMES[part.fittedTo ?? 'nothing'] }
              : { Coverage: coverage === null ? '–' : formatShare(coverage) }),
          }}
        />
        <div className="button-row">
          <ActionButton
            look="primary"
            action={isAccepted ? MODEL_ACTIONS.check : MODEL_ACTIONS.accept}
            text={isAccepted ? 'Next' : 'Accept'}
          />
          <ActionButton action={MODEL_ACTIONS.refit} text="Refit" />
          <ActionButton action={MODEL_ACTIONS.remove} text="Delete" />
        </div>
        {part ? <PartKindField record={part} /> : <ShapeKindField id={item.id} />}
        <Outcome />
        {part?.fittedTo === null && (
          <Note warning>Moved by hand. Refit brings it onto what was measured.</Note>
        )}
      </Lead>
      {part && (
        <Fragment key={part.id}>
          <PartDimensions record={part} />
          <PartConstraints record={part} />
          <PartPhotos part={part} />
        </Fragment>
      )}
      <Section title="Distances of its points">
        {!view && <p className="model-measuring muted">{isShown ? 'Measuring…' : 'No points are shown.'}</p>}
        {view?.tally.measured === 0 && (
          <Note warning>
            None of the points shown lie on this {part ? 'part' : 'shape'}. Show the scans that saw it, or
            delete it.
          </Note>
        )}
        {view && view.tally.measured > 0 && (
          <>
            <DeviationHistogram tally={view.tally} />
            <p data-testid="model-within">
              {shareText(view.tally.within, view.tally.measured)} within tolerance
              <span className="muted"> · mean {formatResidual(view.tally.mean)} mm</span>
            </p>
            <CrossSectionView
              geometry={geometry}
              sample={view.sample}
              tolerance={view.tally.tolerance}
              up={up}
            />
          </>
        )}
        <ToleranceField />
      </Section>
      {item.dimensions && (
        <Section title="Dimensions">
          <Facts facts={{ ...item.dimensions(up), 'Standard pipe': pipe && pipeWords(pipe) }} />
        </Section>
      )}
      {part && <PartDetails record={part} />}
    </>
  );
}

function ShapeKindField({ id }: { id: number }): ReactNode {
  const kind = useProject().shapes.find((record) => record.id === id)?.shape.kind;
  if (!kind) return null;
  return (
    <SelectField<KindChoice>
      label="Kind"
      value={kind === 'circle' ? 'best' : kind}
      options={KIND_CHOICES}
      onChange={(chosen) => refitShape(id, chosen)}
    />
  );
}
