import { MoveHorizontal } from 'lucide-react';
import { Fragment, type KeyboardEvent, type PointerEvent, type ReactNode, useState } from 'react';
import { rotate, transpose } from '../../../math/rotation.ts';
import { metresText } from '../../../math/round-length.ts';
import { isOnScreen, type Pixel, pixelOf, type View } from '../camera/camera.ts';
import { dragAmount, type Handle, layOutHandles } from '../gizmo/handles.ts';
import { useEscape } from '../hooks/use-escape.ts';
import { polyline } from '../overlay/figures.ts';
import { placedAt } from '../overlay/placing.ts';
import { middleOf } from '../scene/bounds.ts';
import { type Clipping, cornersOf, withPart } from '../scene/clipping.ts';
import { type Face, rangeOfFace, withFaceAt } from './sections.ts';

const FACES: readonly (Face & { readonly name: string })[] = [
  { name: 'Left', axis: 0, end: 'low' },
  { name: 'Right', axis: 0, end: 'high' },
  { name: 'Front', axis: 1, end: 'low' },
  { name: 'Back', axis: 1, end: 'high' },
  { name: 'Bottom', axis: 2, end: 'low' },
  { name: 'Top', axis: 2, end: 'high' },
];

/** An arrow key moves a face by this share of the box, and by a tenth of that with Shift. */
const KEY_STEP = 0.05;
const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

interface BoxHandlesProps {
  readonly view: View;
  readonly box: Clipping;
  readonly extent: Clipping;
  onChange(box: Clipping): void;
}

interface Gesture {
  readonly face: Face;
  readonly handle: Handle;
  readonly start: Clipping;
  /** Where the press was, in the window. */
  readonly pixel: Pixel;
}

/** As an SVG path; empty if the face reaches behind the eye. */
function outlineOf(view: View, box: Clipping, { axis, end }: Face): string {
  const corners = cornersOf(box).filter((_, corner) => ((corner >> axis) & 1) === Number(end === 'high'));
  const pixels = [0, 1, 3, 2].flatMap((corner) => pixelOf(view, corners[corner]) ?? []);
  return pixels.length === 4 ? `${polyline(pixels)}Z` : '';
}

/** A handle in the middle of each face of the clipping box, but for faces that look straight at the eye. */
export function BoxHandles({ view, box, extent, onChange }: BoxHandlesProps): ReactNode {
  const [gesture, setGesture] = useState<Gesture | null>(null);
  useEscape(gesture !== null, () => {
    if (gesture) onChange(gesture.start);
    setGesture(null);
  });

  function begin(event: PointerEvent, face: Face, handle: Handle): void {
    if (event.button !== 0) return;
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
    setGesture({ face, handle, start: box, pixel: { x: event.clientX, y: event.clientY } });
  }

  function follow({ clientX, clientY }: PointerEvent): void {
    if (!gesture) return;
    const { face, handle, start, pixel } = gesture;
    const [from] = handle.path;
    const amount = dragAmount(view, handle, from, {
      x: from.x + clientX - pixel.x,
      y: from.y + clientY - pixel.y,
    });
    if (amount !== null) onChange(withFaceAt(start, face, start[face.end][face.axis] + amount, extent));
  }

  function step(event: KeyboardEvent, face: Face): void {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    event.stopPropagation();
    const share = ARROWS[event.key] * KEY_STEP * (event.shiftKey ? 0.1 : 1);
    const position = box[face.end][face.axis] + share * (box.high[face.axis] - box.low[face.axis]);
    onChange(withFaceAt(box, face, position, extent));
  }

  return FACES.map((face) => {
    const position = box[face.end][face.axis];
    const middle = rotate(transpose(box.axes), withPart(middleOf(box), face.axis, position));
    const laidOut = layOutHandles(view, middle, box.axes).find(
      ({ kind, axis }) => kind === 'move' && axis === face.axis,
    );
    const held = gesture?.face === face ? gesture.handle : undefined;
    const handle = laidOut ?? held;
    if (!handle || !(held || isOnScreen(view, handle.path[0]))) return null;
    const [least, most] = rangeOfFace(box, face, extent);
    const [centre] = handle.path;
    const slope = Math.atan2(handle.knob.y - centre.y, handle.knob.x - centre.x);
    return (
      <Fragment key={face.name}>
        <svg className="viewport-face-area" aria-hidden="true">
          <path d={outlineOf(view, box, face)} />
        </svg>
        <div
          className="viewport-face"
          role="slider"
          tabIndex={0}
          aria-label={`${face.name} of the box`}
          aria-valuemin={least}
          aria-valuemax={most}
          aria-valuenow={position}
          aria-valuetext={metresText(position, 0.001)}
          title={`${face.name} of the box: drag, or use the arrow keys`}
          style={placedAt(centre)}
          onPointerDown={(event) => begin(event, face, handle)}
          onPointerMove={follow}
          onLostPointerCapture={() => setGesture(null)}
          onKeyDown={(event) => step(event, face)}
        >
          <MoveHorizontal size={14} style={{ rotate: `${slope}rad` }} />
        </div>
      </Fragment>
    );
  });
}
