import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { dismiss, useNotices } from '../state/notices.ts';

const ICONS = {
  error: <CircleAlert size={15} className="tone-unplaced" />,
  warning: <TriangleAlert size={15} className="tone-ambiguous" />,
  info: <Info size={15} className="tone-neutral" />,
};

export function Notices(): ReactNode {
  const { notices } = useNotices();
  return (
    <section className="notices" aria-label="Messages" aria-live="polite">
      {notices.map(({ id, kind, text, retry }) => (
        <div key={id} className="notice" role={kind === 'error' ? 'alert' : undefined}>
          {ICONS[kind]}
          <p>{text}</p>
          {retry && (
            <button type="button" className="button plain" onClick={() => retry()}>
              Retry
            </button>
          )}
          <button type="button" className="button icon" aria-label="Dismiss" onClick={() => dismiss(id)}>
            <X size={14} />
          </button>
        </div>
      ))}
      {notices.length > 2 && (
        <button
          type="button"
          className="button plain"
          onClick={() => dismiss(...notices.map(({ id }) => id))}
        >
          Dismiss all
        </button>
      )}
    </section>
  );
}
