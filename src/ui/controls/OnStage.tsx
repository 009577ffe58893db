import { type ReactNode, useLayoutEffect, useState } from 'react';
import { createPortal } from 'react-dom';

/** Lets a panel put something over or under the viewport, for as long as the panel is open. */
export function OnStage({ children }: { children: ReactNode }): ReactNode {
  const [stage, setStage] = useState<Element | null>(null);
  // A project that has just been opened renders its panel before the stage is in the page.
  useLayoutEffect(() => setStage(document.querySelector('main.stage')), []);
  return stage && createPortal(children, stage);
}
