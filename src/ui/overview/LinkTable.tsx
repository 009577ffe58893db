import { ArrowDown, ArrowUp, Flag } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { formatLength, formatShare } from '../../project/format.ts';
import { formatMisclosure, type LinkState, linkStateOf } from '../../project/link-state.ts';
import { findScan, pairKey, touches } from '../../project/project.ts';
import { type LinkFigures, linkFiguresOf, QUALITY_NAMES } from '../../project/survey-figures.ts';
import { Hint } from '../controls/Hint.tsx';
import { PairName } from '../controls/ScanName.tsx';
import { StatusIcon } from '../controls/Status.tsx';
import { showOverview } from '../state/navigation.ts';
import { type Overview, reviewedLink, useProject, useWorkbench } from '../state/store.ts';
import { COLUMNS, type ColumnName, directionOf, isUnchecked, sortLinks } from './link-columns.ts';
import { useOverview } from './overview-state.ts';

const ROWS_AT_ONCE = 30;
const NONE = '–';
const SHORT_NAMES = { ...QUALITY_NAMES, within: 'Within', over: 'Over' };

export function LinkTable({ overview }: { overview: Overview }): ReactNode {
  const project = useProject();
  const selected = useWorkbench(reviewedLink);
  const sortBy = useOverview((state) => state.sortBy);
  const reversed = useOverview((state) => state.reversed);
  const stationId = useOverview((state) => state.stationId);
  const station = findScan(project, stationId);
  const all = useMemo(() => linkFiguresOf(project), [project]);
  const listed = all.filter(({ link }) => !station || touches(link, station.id));
  const rows = useGrowingCount(listed.length);
  return (
    <div className="link-table">
      <table aria-label="Link table">
        <thead>
          <tr>
            {(Object.keys(COLUMNS) as ColumnName[]).map((column) => (
              <Heading key={column} column={column} reversed={column === sortBy ? reversed : null} />
            ))}
          </tr>
        </thead>
        <tbody>
          {sortLinks(listed, sortBy, reversed)
            .slice(0, rows)
            .map((figures) => (
              <Row
                key={pairKey(figures.link)}
                figures={figures}
                state={linkStateOf(project, figures.link)}
                overview={overview}
                isSelected={figures.link === selected}
              />
            ))}
        </tbody>
      </table>
      {listed.length === 0 && <p className="muted">No links yet. Add one in the panel on the right.</p>}
    </div>
  );
}

/** A large survey's rows come a batch at a time, since making them all would hold up the page. */
function useGrowingCount(wanted: number): number {
  const [count, setCount] = useState(ROWS_AT_ONCE);
  useEffect(() => {
    if (count >= wanted) return;
    const frame = requestAnimationFrame(() => setCount(count + ROWS_AT_ONCE));
    return () => cancelAnimationFrame(frame);
  }, [count, wanted]);
  return count;
}

/** `reversed` is null unless the table is sorted by this column. */
function Heading({ column, reversed }: { column: ColumnName; reversed: boolean | null }): ReactNode {
  const { title, meaning } = COLUMNS[column];
  const { tolerance } = useProject().settings;
  const direction = reversed === null ? undefined : directionOf(column, reversed);
  const Arrow = direction === 'ascending' ? ArrowUp : ArrowDown;
  return (
    <th className={`column-${column}`} aria-sort={direction}>
      <Hint text={meaning}>
        <button
          type="button"
          onClick={() => useOverview.setState({ sortBy: column, reversed: reversed === false })}
        >
          {title ?? `≤ ${formatLength(tolerance)}`}
          {direction && <Arrow size={12} />}
        </button>
      </Hint>
    </th>
  );
}

function stepThroughRows(event: KeyboardEvent<HTMLButtonElement>): void {
  if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
  event.preventDefault();
  const row = event.currentTarget.closest('tr');
  const next = (
    event.key === 'ArrowUp' ? row?.previousElementSibling : row?.nextElementSibling
  )?.querySelector('button');
  next?.focus();
  next?.click();
}

interface RowProps {
  readonly figures: LinkFigures;
  readonly state: LinkState;
  readonly overview: Overview;
  readonly isSelected: boolean;
}

const Row = memo(function Row({ figures, state, overview, isSelected }: RowProps): ReactNode {
  const { link, quality, why, overlap, rms, shareWithin, weakest, misclosure } = figures;
  const row = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    if (isSelected) row.current?.scrollIntoView({ block: 'nearest' });
  }, [isSelected]);
  // The button serves the keyboard, and its click reaches the row.
  return (
    <tr ref={row} onClick={() => showOverview(overview, link)}>
      <td className="column-link">
        <button type="button" aria-current={isSelected} onKeyDown={stepThroughRows}>
          <StatusIcon status={state} />
          <PairName pair={link} />
        </button>
      </td>
      <td className={`column-quality quality-${quality}`} title={why}>
        {SHORT_NAMES[quality]}
      </td>
      <td>{overlap === null ? NONE : formatShare(overlap)}</td>
      <td>{rms === null ? NONE : formatLength(rms)}</td>
      <td>{shareWithin === null ? NONE : formatShare(shareWithin)}</td>
      <td className="column-weakest" title={weakest?.words}>
        {weakest ? formatLength(weakest.sigma) : NONE}{' '}
        <span className={weakest?.notable ? 'tone-ambiguous' : 'muted'}>{weakest?.words}</span>
      </td>
      <td title={misclosure ? formatMisclosure(misclosure) : undefined}>
        {isUnchecked(figures) ? (
          <span className="no-loop">
            <Flag size={12} /> No loop
          </span>
        ) : misclosure ? (
          formatLength(misclosure.metres)
        ) : (
          NONE
        )}
      </td>
    </tr>
  );
});
