import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useIsRunning } from '../state/activities.ts';
import { useEscape } from '../viewport/hooks/use-escape.ts';
import { FIT } from './target-work.ts';
import { useTargets } from './targets-state.ts';

/** What a click will do, and then what came of it. */
export function PointingStatus({ prompt }: { prompt: string }): ReactNode {
  const answer = useTargets((state) => state.answer);
  const fitting = useIsRunning(FIT.kind, FIT.subject);
  return (
    <p className="pointing-status" role="status" data-testid="pointing">
      {!fitting && answer?.failed && <TriangleAlert size={14} className="tone-ambiguous" />}
      {fitting ? 'Fitting a sphere…' : (answer?.text ?? prompt)}
    </p>
  );
}

export function PointingBar(): ReactNode {
  const stop = (): void => useTargets.setState({ pointing: false, answer: null });
  useEscape(true, stop);
  return (
    <div className="stage-bar pointing-bar">
      <PointingStatus prompt="Click on or near a sphere that was missed." />
      <button type="button" className="button quiet" onClick={stop}>
        Done
      </button>
    </div>
  );
}
