import { Tooltip } from 'radix-ui';
import { type ReactNode, useEffect } from 'react';
import { ControlPanel } from '../control/ControlPanel.tsx';
import { FileIntake } from '../files/FileIntake.tsx';
import { ModelPanel } from '../model/ModelPanel.tsx';
import { OverviewFrame } from '../overview/OverviewFrame.tsx';
import { ExportPanel } from '../panels/ExportPanel.tsx';
import { RegisterPanel } from '../panels/RegisterPanel.tsx';
import { ScanPanel } from '../panels/ScanPanel.tsx';
import { ReviewPanel } from '../review/ReviewPanel.tsx';
import { useIsPreviewing } from '../stage/previews.ts';
import { Stage } from '../stage/Stage.tsx';
import { useQuestions } from '../state/questions.ts';
import { projectOf, useWorkbench, type WorkStep } from '../state/store.ts';
import { TargetsPanel } from '../targets/TargetsPanel.tsx';
import { knownGraphics } from '../viewport/render/graphics.ts';
import { Fallback } from './Fallback.tsx';
import { KeysDialog } from './KeysDialog.tsx';
import { Notices } from './Notices.tsx';
import { Sidebar } from './Sidebar.tsx';
import { TopBar } from './TopBar.tsx';
import { Welcome } from './Welcome.tsx';

const PANELS: Record<WorkStep, () => ReactNode> = {
  Scans: ScanPanel,
  Targets: TargetsPanel,
  Register: RegisterPanel,
  Review: ReviewPanel,
  Control: ControlPanel,
  Model: ModelPanel,
  Export: ExportPanel,
};

export function App(): ReactNode {
  const isEmpty = useWorkbench((state) => projectOf(state).scans.length === 0);
  const isPreviewing = useIsPreviewing();
  const opened = useWorkbench((state) => state.opened);
  const question = useQuestions(({ waiting }) => waiting.at(0));
  useEffect(() => void setTimeout(knownGraphics), []);
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <div className="app">
        <TopBar />
        {isEmpty && !isPreviewing ? <Welcome /> : <Workbench key={opened} />}
        <Notices />
      </div>
      <FileIntake />
      <KeysDialog />
      {question}
    </Tooltip.Provider>
  );
}

function Workbench(): ReactNode {
  const step = useWorkbench((state) => state.step);
  const Panel = PANELS[step];
  return (
    <div className="workbench">
      <Sidebar />
      <main className="stage">
        <Fallback part="The viewport">
          <OverviewFrame>
            <Stage />
          </OverviewFrame>
        </Fallback>
      </main>
      <aside className="context" aria-label="Context panel" key={step}>
        <Fallback part="This panel">
          <Panel />
        </Fallback>
      </aside>
    </div>
  );
}
