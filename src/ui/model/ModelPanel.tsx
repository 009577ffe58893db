import type { ReactNode } from 'react';
import { OnStage } from '../controls/OnStage.tsx';
import { PhotoPane } from '../photos/PhotoPane.tsx';
import { AddPart } from './AddPart.tsx';
import { AddShape } from './AddShape.tsx';
import { ModelDock } from './ModelDock.tsx';
import { useModel, useSelectedItem } from './model-state.ts';
import { SelectedModel } from './SelectedModel.tsx';
import { SiteModel } from './SiteModel.tsx';
import { useSiteDeviations } from './use-deviations.ts';
import './model.css';
import './parts.css';

export function ModelPanel(): ReactNode {
  const fresh = useSiteDeviations();
  const selected = useSelectedItem();
  // Whether an action is available depends on this store too, so its buttons must render with it.
  const { tool } = useModel();
  return (
    <>
      {selected && tool && (tool === 'part' ? <AddPart /> : <AddShape />)}
      {selected ? <SelectedModel item={selected} /> : <SiteModel fresh={fresh} />}
      <OnStage>
        <ModelDock />
        <PhotoPane />
      </OnStage>
    </>
  );
}
