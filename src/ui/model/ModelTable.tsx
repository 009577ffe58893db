import { ArrowDown, ArrowUp, Check } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { COLUMNS, type Column, type ColumnName } from './model-columns.ts';
import type { ModelItem } from './model-item.ts';
import { selectItem, useModel } from './model-state.ts';

/** In pixels, as in model.css. */
const ROW_HEIGHT = 24;
/** Only so many rows exist at a time, which is more than the tallest table shows. */
const WINDOW = 36;
const ROWS_ABOVE = 8;
const PAGE = 6;

const NAMED_COLUMNS = Object.entries(COLUMNS) as [ColumnName, Column][];

/** One stop for Tab, within which the arrow keys select. */
export function ModelTable({ items }: { items: readonly ModelItem[] }): ReactNode {
  const { selectedId, row: lastRow } = useModel();
  const scroller = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const row = items.findIndex(({ id }) => id === selectedId);
  const first = Math.max(0, Math.min(topRow - ROWS_ABOVE, items.length - WINDOW));
  const shown = items.slice(first, first + WINDOW);

  useEffect(() => {
    const box = scroller.current;
    if (!box || row < 0) return;
    // The header takes up one row.
    const least = (row + 2) * ROW_HEIGHT - box.clientHeight;
    box.scrollTop = Math.min(row * ROW_HEIGHT, Math.max(least, box.scrollTop));
  }, [row]);

  function onKeyDown(event: KeyboardEvent): void {
    const [down, up] = row < 0 ? [lastRow, lastRow - 1] : [row + 1, row - 1];
    const places: Record<string, number> = {
      ArrowDown: down,
      ArrowUp: up,
      PageDown: down + PAGE,
      PageUp: up - PAGE,
      Home: 0,
      End: items.length,
    };
    if (!(event.key in places) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    selectItem(items[Math.max(0, Math.min(items.length - 1, places[event.key]))], true);
  }

  return (
    <div
      className="model-rows"
      ref={scroller}
      onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <table
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: a table whose rows are selected is a grid.
        role="grid"
        aria-label="Shapes"
        aria-rowcount={items.length + 1}
        aria-activedescendant={shown.includes(items[row]) ? `model-${selectedId}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerLeave={() => useModel.setState({ hoveredId: null })}
      >
        <thead>
          <tr aria-rowindex={1}>
            {NAMED_COLUMNS.map(([name, column]) => (
              <Heading key={name} name={name} column={column} />
            ))}
          </tr>
        </thead>
        <tbody>
          <Gap rows={first} />
          {shown.map((item, index) => (
            <Row key={item.id} item={item} place={first + index} selected={item.id === selectedId} />
          ))}
          <Gap rows={items.length - first - shown.length} />
        </tbody>
      </table>
    </div>
  );
}

function Gap({ rows }: { rows: number }): ReactNode {
  // biome-ignore lint/a11y/noAriaHiddenOnFocusable: it only holds the place of the rows that are scrolled away.
  return rows > 0 && <tr aria-hidden="true" style={{ height: rows * ROW_HEIGHT }} />;
}

function Heading({ name, column }: { name: ColumnName; column: Column }): ReactNode {
  const order = useModel((state) => state.order);
  const isSorted = order.column === name;
  const Arrow = order.descending ? ArrowDown : ArrowUp;
  const descending = isSorted ? !order.descending : Boolean(column.descending);
  return (
    <th
      className={`model-${name}`}
      aria-sort={isSorted ? (order.descending ? 'descending' : 'ascending') : undefined}
    >
      <button type="button" onClick={() => useModel.setState({ order: { column: name, descending } })}>
        {column.title}
        {isSorted && <Arrow size={11} />}
      </button>
    </th>
  );
}

function Row({ item, place, selected }: { item: ModelItem; place: number; selected: boolean }): ReactNode {
  const tones: Partial<Record<ColumnName, string>> = {
    pipe: item.pipe?.matches ? '' : 'muted',
    status: item.status === 'accepted' ? 'tone-confident' : 'muted',
  };
  return (
    <tr
      id={`model-${item.id}`}
      aria-rowindex={place + 2}
      aria-selected={selected}
      onClick={() => selectItem(item, true)}
      onPointerEnter={() => useModel.setState({ hoveredId: item.id })}
    >
      {NAMED_COLUMNS.map(([name, { text }]) => (
        <td
          key={name}
          className={`model-${name} ${tones[name] ?? ''}`}
          title={name === 'size' ? item.size.text : undefined}
        >
          {name === 'kind' && <span className="model-swatch" style={{ background: item.family.color }} />}
          {name === 'status' && item.status === 'accepted' && <Check size={12} />}
          {text(item)}
        </td>
      ))}
    </tr>
  );
}
