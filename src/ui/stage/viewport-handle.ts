import { createRef } from 'react';
import type { ViewportHandle } from '../viewport/viewport-props.ts';

/** The stage's viewport, for panels that fly the camera somewhere. */
export const viewport = createRef<ViewportHandle>();
