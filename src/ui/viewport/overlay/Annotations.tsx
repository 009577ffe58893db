import { type ReactElement, useMemo } from 'react';
import { midpoint } from '../../../math/vector.ts';
import type { Pixel, View } from '../camera/camera.ts';
import { sectionOf } from '../models/model-geometry.ts';
import { isWithin } from '../scene/clipping.ts';
import type { Tools } from '../tools/use-tools.ts';
import type { ViewportModel, ViewportProps } from '../viewport-props.ts';
import {
  arrowFigure,
  boxFigure,
  edgesOf,
  type Figure,
  measureFigure,
  PLAIN_COLOR,
  pathOf,
  polyline,
} from './figures.ts';
import { Pins } from './Pins.tsx';

interface AnnotationsProps extends ViewportProps {
  readonly view: View;
  readonly models: readonly ViewportModel[];
  readonly tools: Tools;
  /** The lasso, while it is being drawn. */
  readonly stroke: readonly Pixel[] | null;
}

/** Square to a slice, a wall or a pipe that crosses it is seen edge on, so its cut is drawn as a line. */
function useModelCuts({ view, models, tools: { slice, box } }: AnnotationsProps): Figure[] {
  const cuts = useMemo(
    () =>
      slice
        ? models.map(({ mesh }) =>
            sectionOf(mesh, slice.axes[slice.axis], slice.position).filter((ends) =>
              isWithin(box, midpoint(...ends)),
            ),
          )
        : [],
    [models, slice, box],
  );
  return cuts.flatMap((segments, index) => {
    const { id, color, state = 'normal' } = models[index];
    const figure = { key: `model ${id}`, color: state === 'normal' ? color : PLAIN_COLOR };
    return segments.length > 0 ? [{ ...figure, paths: { cut: pathOf(view, segments) } }] : [];
  });
}

function toolFigures({ view, tools, stroke }: AnnotationsProps): Figure[] {
  const figures = [measureFigure(view, tools.ends, tools.extent.axes[2])];
  if (tools.box) {
    const { near, far } = edgesOf(view, tools.box);
    figures.unshift({ key: 'clipping', color: PLAIN_COLOR, paths: { faint: far, thin: near } });
  }
  if (stroke) figures.push({ key: 'lasso', color: PLAIN_COLOR, paths: { area: `${polyline(stroke)}Z` } });
  return figures;
}

/** Everything that is drawn over the points as lines and labels. */
export function Annotations(props: AnnotationsProps): ReactElement {
  const { view, arrows = [], boxes = [] } = props;
  const cuts = useModelCuts(props);
  const labelled = [
    ...toolFigures(props),
    ...arrows.map((arrow, index) => arrowFigure(view, arrow, index)),
    ...boxes.map((box, index) => boxFigure(view, box, index)),
  ];
  return (
    <>
      <svg className="viewport-figures" aria-hidden="true">
        {[...cuts, ...labelled.toReversed()].flatMap(({ key, color, paths }) =>
          Object.entries(paths)
            .filter(([, path]) => path)
            .map(([stroke, path]) => (
              <g key={`${key} ${stroke}`} data-stroke={stroke} color={color}>
                <path d={path} />
                <path d={path} />
              </g>
            )),
        )}
      </svg>
      <Pins {...props} clipping={props.tools.box} figures={labelled} />
    </>
  );
}
