import { type ReactElement, useRef } from 'react';
import { useSize } from './hooks/use-size.ts';
import { SizedViewport } from './SizedViewport.tsx';
import type { ViewportProps } from './viewport-props.ts';
import './viewport.css';
import './gizmo/gizmo.css';
import './overlay/footer.css';
import './overlay/toolbar.css';
import './overlay/pins.css';
import './overlay/markers.css';
import './overlay/figures.css';
import './tools/tools.css';

/** The scans in 3D, with everything needed to look at them. It fills its parent. */
export function Viewport(props: ViewportProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  return (
    <div ref={element} className="viewport-frame">
      {size && (
        <SizedViewport
          {...props}
          width={props.sideBySide ? size.width / 2 : size.width}
          height={size.height}
        />
      )}
    </div>
  );
}
