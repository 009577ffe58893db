// Moving and turning a part by hand. It stays where it is put until it is fitted again.
import { compose, invert, type Pose, transformPoint } from '../../math/pose.ts';
import { rotate, transpose } from '../../math/rotation.ts';
import { vectorAt } from '../../math/vector.ts';
import { withMovedPart } from '../../project/part-edits.ts';
import type { PartRecord } from '../../project/project.ts';
import { ballAround, boundsOf } from '../../shapes/csg/bounds.ts';
import { solidOf } from '../../shapes/csg/build.ts';
import { commit } from '../state/store.ts';
import type { ModelMesh, Nudge } from '../viewport/viewport-props.ts';
import type { ModelItem } from './model-item.ts';
import { useModel } from './model-state.ts';

/** `pose` is in project coordinates. */
export function movePart(id: number, pose: Pose): void {
  useModel.setState({ answer: null });
  commit('Move part', (project) => withMovedPart(project, id, pose));
}

/** Along and about the part's own axes, at its middle. */
export function handlesOf({ id, part }: PartRecord): Nudge {
  return {
    pose: part.pose,
    axes: transpose(part.pose.rotation),
    pivot: ballAround(boundsOf(solidOf(part))).center,
    onDrag: ({ pose }) => useModel.setState({ dragged: pose }),
    onEnd(drag): void {
      if (drag) movePart(id, drag.pose);
      useModel.setState({ dragged: null });
    },
  };
}

export function draggedMesh({ part, geometry: { mesh } }: ModelItem, dragged: Pose | null): ModelMesh {
  if (!part || !dragged) return mesh;
  const motion = compose(dragged, invert(part.part.pose));
  const positions = new Float32Array(mesh.positions.length);
  for (let vertex = 0; 3 * vertex < positions.length; vertex++)
    positions.set(rotate(motion.rotation, vectorAt(mesh.positions, vertex)), 3 * vertex);
  return { origin: transformPoint(motion, mesh.origin), positions, indices: mesh.indices };
}
