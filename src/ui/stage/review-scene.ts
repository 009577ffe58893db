// The two scans of the link under review. The target stays still, so the frame is its stored coordinates.
import { useShallow } from 'zustand/react/shallow';
import { IDENTITY, type Pose } from '../../math/pose.ts';
import { posesBeside } from '../../project/extent.ts';
import { formatLength } from '../../project/format.ts';
import { scanToPickOn, withPickedPoint } from '../../project/link-edits.ts';
import { fileTransform, type ProjectLink } from '../../project/project.ts';
import { weakDirection } from '../../registration/weak-direction.ts';
import { useDerived } from '../state/derived.ts';
import { useOutlineMatches, usePointClasses } from '../state/link-measures.ts';
import { moveTo } from '../state/link-tools.ts';
import { editLink } from '../state/link-work.ts';
import type { Review } from '../state/review.ts';
import { outlines } from '../state/scan-data.ts';
import { useProject, useWorkbench } from '../state/store.ts';
import type { Arrow, Marker, Nudge, Picking } from '../viewport/viewport-props.ts';
import { posedCloud } from './posed-cloud.ts';
import { axesOf, type Scene } from './survey-scene.ts';

export function useReviewScene(review: Review | undefined): Scene | undefined {
  const { tool, apart, showBefore, sideBySide, tried, dragged, showConflicts } = useWorkbench(
    useShallow((state) => ({
      tool: state.tool,
      apart: state.apart && state.tool === 'points' && !state.showBefore,
      showBefore: state.showBefore,
      sideBySide: state.sideBySide,
      tried: state.preview ?? state.pending,
      dragged: state.drag?.pose,
      showConflicts: state.view.colorMode === 'conflict',
    })),
  );
  const project = useProject();
  const shown =
    review &&
    (tried ?? (showBefore ? fileTransform(review.source.record, review.target.record) : review.transform));
  const classes = usePointClasses(review, showConflicts ? (dragged ?? shown) : undefined);
  const matches = useOutlineMatches(review, sideBySide ? (dragged ?? shown) : undefined);
  const found = useDerived(
    outlines,
    project,
    review && sideBySide ? [[review.source.record], [review.target.record]] : [],
  );
  if (!review || !shown) return undefined;

  const { link, source, target, axes } = review;
  const poses: Pose[] = [
    apart ? posesBeside([target.cloud], axes, [{ extent: source.cloud, axes: axesOf(source) }])[0] : shown,
    IDENTITY,
  ];
  const scans = [source, target].map((scan, side) => ({
    ...posedCloud(scan, poses[side]),
    classes: classes?.[side],
    outline: found[side] && {
      ...found[side],
      matchedLines: matches?.lines.map((match) => match[side]),
      matchedCircles: matches?.circles.map((match) => match[side]),
    },
  }));
  return {
    scans: scans.toReversed(),
    up: axes[2],
    axes,
    sideBySide,
    arrows: shown === review.transform && !apart && !dragged ? weakArrows(link) : undefined,
    nudge: tool === 'nudge' && !showBefore ? gizmo(review) : null,
    picking: tool === 'points' ? picking(link) : null,
    markers: tool === 'points' ? markers(link) : undefined,
  };
}

function weakArrows({ precision }: ProjectLink): Arrow[] {
  const weak = precision && weakDirection(precision);
  if (!weak?.notable) return [];
  const { kind, centre, direction, sigma } = weak;
  const label = `Weak ${kind}: ± ${formatLength(sigma)}`;
  return [{ kind: kind === 'slide' ? 'straight' : 'turning', center: centre, direction, label }];
}

function gizmo({ link, source, axes }: Review): Nudge {
  return {
    scanId: link.from,
    axes,
    pivot: source.cloud.middle,
    onDrag: (drag) => useWorkbench.setState({ drag }),
    onEnd(drag): void {
      if (drag) moveTo(drag.kind === 'move' ? 'Move' : 'Turn', link, drag.pose);
      useWorkbench.setState({ drag: null });
    },
  };
}

function picking(link: ProjectLink): Picking {
  return {
    scanIds: [scanToPickOn(link)],
    onPick: ({ point }) => editLink('Pick point', link, (old) => withPickedPoint(old, point)),
  };
}

function markers({ from, to, pickedPairs }: ProjectLink): Marker[] {
  return pickedPairs.flatMap(({ source, target }, index) => {
    const label = `${index + 1}`;
    return [
      { scanId: from, point: source, label },
      ...(target ? [{ scanId: to, point: target, label }] : []),
    ];
  });
}
