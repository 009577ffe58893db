import { type ReactNode, useEffect } from 'react';
import { type Pair, type Project, pairKey } from '../../project/project.ts';
import { standingOf } from '../../project/standing.ts';
import { showScan } from '../actions/project-actions.ts';
import { REVIEW_ACTIONS } from '../actions/review-actions.ts';
import { useControlScene } from '../control/control-scene.ts';
import { ActionButton } from '../controls/ActionButton.tsx';
import { Segmented } from '../controls/Fields.tsx';
import { useModelScene } from '../model/model-scene.ts';
import { usePhotoScene } from '../photos/photo-scene.ts';
import { useDerived } from '../state/derived.ts';
import { selectScan } from '../state/navigation.ts';
import { useReview } from '../state/review.ts';
import { segmentLabels } from '../state/scan-data.ts';
import { selectedScan, useProject, useWorkbench } from '../state/store.ts';
import { useTargetsScene } from '../targets/targets-scene.ts';
import { Viewport } from '../viewport/Viewport.tsx';
import { useDistanceMap } from './distance-map.ts';
import { usePreviews } from './previews.ts';
import { useRegions } from './region-scene.ts';
import { useReviewScene } from './review-scene.ts';
import { loadDetails, useIsBusy } from './shown-clouds.ts';
import { useSurveyScene } from './survey-scene.ts';
import { viewport } from './viewport-handle.ts';

const OUTSIDE_REVIEW = { conflict: 'Open a link under Review to see its conflicts' };

/** The viewport, fed from the store. */
export function Stage(): ReactNode {
  const project = useProject();
  const view = useWorkbench((state) => state.view);
  const selectedId = useWorkbench((state) => (state.step === 'Scans' ? selectedScan(state)?.id : undefined));
  const apart = useWorkbench((state) => state.tool === 'points' && state.apart);
  const inOverview = useWorkbench((state) => state.overview !== null);
  const showDistances = useWorkbench((state) => state.showDistances && state.step === 'Review');
  const reviewed = useReview();
  const review = inOverview ? undefined : reviewed;
  const surveyScene = useSurveyScene();
  // Each step's hook gives a scene only while that step is open.
  const stepScenes = [
    useReviewScene(review),
    useTargetsScene(surveyScene),
    useControlScene(surveyScene),
    usePhotoScene(surveyScene),
    useModelScene(surveyScene),
  ];
  const compared = review ? [review.link] : linksInUse(project);
  const scene = useDistanceMap(
    useRegions(stepScenes.find(Boolean) ?? surveyScene),
    showDistances ? compared : null,
  );

  const segmented = view.colorMode === 'segments' ? project.scans : [];
  const labels = useDerived(
    segmentLabels,
    project,
    segmented.map((scan) => [scan]),
  );
  const scans = scene.scans.map((scan) => ({
    ...scan,
    segments: labels[segmented.findIndex(({ id }) => id === scan.id)],
  }));

  const previews = usePreviews(project, surveyScene.scans.length === project.scans.length);
  const isBusy = useIsBusy();

  // Another link or another unit puts the scans somewhere else, and the camera has to follow.
  const subject = review ? `${pairKey(review.link)} ${apart}` : project.scans.map((scan) => scan.unit).join();
  useEffect(() => {
    if (subject) viewport.current?.fit();
  }, [subject]);

  return (
    <Viewport
      {...scene}
      ref={viewport}
      scans={review ? scans : [...scans, ...previews]}
      loadDetails={loadDetails}
      busy={isBusy}
      settings={view}
      onSettingsChange={(settings) => useWorkbench.setState({ view: settings })}
      unavailableModes={review ? undefined : OUTSIDE_REVIEW}
      onVisibleChange={showScan}
      onSelectScan={review || inOverview ? undefined : selectScan}
      selectedScanIds={selectedId === undefined ? undefined : [selectedId]}
    >
      {scene.children ?? (project.links.length > 0 && <StageBar reviewing={review !== undefined} />)}
    </Viewport>
  );
}

function linksInUse(project: Project): Pair[] {
  return standingOf(project).network.links.flatMap(({ link, candidate }) => (candidate === null ? [] : link));
}

function StageBar({ reviewing }: { reviewing: boolean }): ReactNode {
  const showBefore = useWorkbench((state) => state.showBefore);
  const sideBySide = useWorkbench((state) => state.sideBySide);
  const showConflicts = useWorkbench((state) => state.view.colorMode === 'conflict');
  const showDistances = useWorkbench((state) => state.showDistances);
  const atReview = useWorkbench((state) => state.step === 'Review');
  return (
    <div className="stage-bar">
      <Segmented
        label="Before or after registration"
        value={showBefore}
        options={[
          [true, 'Before'],
          [false, 'After'],
        ]}
        onChange={(before) => useWorkbench.setState({ showBefore: before })}
      />
      {reviewing && (
        <>
          <ActionButton look="quiet" action={REVIEW_ACTIONS.lines} text="Lines" pressed={sideBySide} />
          <ActionButton
            look="quiet"
            action={REVIEW_ACTIONS.conflicts}
            text="Conflicts"
            pressed={showConflicts && !showDistances}
          />
        </>
      )}
      {atReview && (
        <ActionButton
          look="quiet"
          action={REVIEW_ACTIONS.distances}
          text="Distances"
          pressed={showDistances}
        />
      )}
    </div>
  );
}
