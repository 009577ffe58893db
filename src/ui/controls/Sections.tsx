// The parts that the context panels are made of.

import { ChevronRight, Info, TriangleAlert } from 'lucide-react';
import { Collapsible } from 'radix-ui';
import type { ReactNode } from 'react';
import { Hint } from './Hint.tsx';

interface Titled {
  readonly title: string;
  readonly children?: ReactNode;
}

/** The top of a panel: what is selected, and what it needs next. */
export function Lead({ title, aside, children }: Titled & { readonly aside?: ReactNode }): ReactNode {
  return (
    <section className="section">
      <div className="lead-title">
        <h2>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

export function Section({ title, children }: Titled): ReactNode {
  return (
    <section className="section">
      <h3 className="caption">{title}</h3>
      {children}
    </section>
  );
}

export function Disclosure({ title, children }: Titled): ReactNode {
  return (
    <Collapsible.Root className="disclosure">
      <Collapsible.Trigger className="disclosure-title caption">
        <ChevronRight size={14} />
        {title}
      </Collapsible.Trigger>
      <Collapsible.Content className="disclosure-content">{children}</Collapsible.Content>
    </Collapsible.Root>
  );
}

export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

interface FiguresProps {
  readonly figures: Record<string, string | null | undefined>;
  /** Tooltips, by the figures' names. */
  readonly meanings?: Record<string, string>;
}

/** The few figures that a panel leads with, side by side. */
export function Figures({ figures, meanings }: FiguresProps): ReactNode {
  return (
    <dl className="figures">
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>
            {meanings?.[name] ? (
              <Hint text={meanings[name]}>
                <span>{name}</span>
              </Hint>
            ) : (
              name
            )}
          </dt>
          <dd data-testid={name.toLowerCase()}>{value ?? '–'}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Note({ warning, children }: { warning?: boolean; children: ReactNode }): ReactNode {
  const Icon = warning ? TriangleAlert : Info;
  return (
    <p className="note">
      <Icon size={14} className={warning ? 'tone-ambiguous' : undefined} />
      <span>{children}</span>
    </p>
  );
}
