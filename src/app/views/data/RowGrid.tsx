import { type KeyboardEvent, type MouseEvent, type ReactNode, useId, useState } from 'react';
import { cellText, isMissing, type Table } from '../../../core/data/table.ts';
import { correctCell } from '../../intake/actions.ts';
import { selectRows, toggleRow } from '../../state/selection.ts';
import { CellEditor } from './CellEditor.tsx';
import type { RowStates } from './row-states.ts';
import { NUMBER_WIDTH, ROW_HEIGHT, useWindows } from './use-windows.ts';

export interface Sort {
  column: number;
  descending: boolean;
}

interface Props {
  table: Table;
  /** The file's rows to show, in order. */
  rows: Int32Array;
  states: RowStates;
  selection: ReadonlySet<number>;
  sort: Sort | null;
  onSort(sort: Sort | null): void;
}

/** Line −1 is the heading, and column −1 the row's state. */
interface Place {
  line: number;
  column: number;
}

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

function placeAfter(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  { line, column }: Place,
  pageSize: number,
): Place | undefined {
  const isFar = ctrlKey || metaKey;
  return {
    ArrowUp: { line: line - 1, column },
    ArrowDown: { line: line + 1, column },
    ArrowLeft: { line, column: column - 1 },
    ArrowRight: { line, column: column + 1 },
    PageUp: { line: Math.max(0, line - pageSize), column },
    PageDown: { line: line + pageSize, column },
    Home: isFar ? { line: 0, column } : { line, column: -1 },
    End: isFar ? { line: Infinity, column } : { line, column: Infinity },
  }[key];
}

/** One stop for the Tab key: the arrows move a cursor over its cells. */
export function RowGrid({ table, rows, states, selection, sort, onSort }: Props): ReactNode {
  const id = useId();
  const [scroller, setScroller] = useState<HTMLElement | null>(null);
  const [wanted, setCursor] = useState<Place>({ line: 0, column: 0 });
  const [anchor, setAnchor] = useState(0);
  const [editing, setEditing] = useState<{ row: number; column: number } | null>(null);
  const windows = useWindows(scroller, table, rows.length, states.unused > 0);
  const within = ({ line, column }: Place): Place => ({
    line: clamp(line, -1, rows.length - 1),
    column: clamp(column, -1, table.columns.length - 1),
  });
  const cursor = within(wanted);

  function selectUpTo(line: number): void {
    selectRows(rows.subarray(Math.max(0, Math.min(anchor, line)), Math.max(anchor, line) + 1), { add: true });
  }

  function cycleSort(column: number): void {
    if (column < 0 || (sort?.column === column && sort.descending)) onSort(null);
    else onSort({ column, descending: sort?.column === column });
  }

  function edit({ line, column }: Place): void {
    if (line >= 0 && column >= 0) setEditing({ row: rows[line], column });
  }

  function press(event: KeyboardEvent): void {
    if (event.target !== scroller) return;
    const moved = placeAfter(event, cursor, windows.pageSize);
    if (!moved && ![' ', 'Enter', 'F2'].includes(event.key)) return;
    event.preventDefault();
    const next = within(moved ?? cursor);
    setCursor(next);
    windows.reveal(Math.max(0, next.line), next.column + 1);
    if (!event.shiftKey) setAnchor(next.line);
    if (moved) return event.shiftKey && next.line !== cursor.line ? selectUpTo(next.line) : undefined;
    if (next.line < 0) cycleSort(next.column);
    else if (event.key === ' ') toggleRow(rows[next.line], { add: true });
    else edit(next);
  }

  function click(event: MouseEvent, place: Place): void {
    if (event.target instanceof HTMLInputElement) return;
    setCursor(place);
    if (place.line < 0) return cycleSort(place.column);
    if (event.shiftKey) return selectUpTo(place.line);
    setAnchor(place.line);
    toggleRow(rows[place.line], { add: event.ctrlKey || event.metaKey });
  }

  function content(row: number, index: number): ReactNode {
    if (index < 0) return states.describe(row);
    const column = table.columns[index];
    const text = cellText(column, row - 1);
    if (editing?.row !== row || editing.column !== index)
      return isMissing(column, row - 1) ? <i>missing</i> : text;
    const finish = (typed: string, keepsFocus: boolean): void => {
      setEditing(null);
      if (keepsFocus) scroller?.focus({ preventScroll: true });
      if (typed !== text) void correctCell(row, column.name, typed);
    };
    return <CellEditor label={`${column.name} in row ${row}`} text={text} onFinish={finish} />;
  }

  function cells(line: number): ReactNode {
    return windows.columns.map(({ index, start, size }) => {
      const place = { line, column: index - 1 };
      const column = table.columns[place.column];
      const isCursor = line === cursor.line && place.column === cursor.column;
      const inside = line < 0 ? (column?.name ?? 'Read as') : content(rows[line], place.column);
      const direction = sort?.descending ? 'descending' : 'ascending';
      return (
        <div
          key={index}
          id={isCursor ? id : undefined}
          role={line < 0 ? 'columnheader' : 'gridcell'}
          aria-colindex={index + 2}
          aria-sort={line < 0 && sort?.column === place.column ? direction : undefined}
          className={`rows-${column?.kind ?? 'state'}${isCursor ? ' rows-cursor' : ''}`}
          style={{ left: start, width: size }}
          title={typeof inside === 'string' && inside.length > 12 ? inside : undefined}
          onClick={(event) => click(event, place)}
          onDoubleClick={() => edit(place)}
        >
          {inside}
        </div>
      );
    });
  }

  const isDrawn = (items: { index: number }[], index: number): boolean =>
    items.some((item) => item.index === index);
  const showsCursor =
    (cursor.line < 0 || isDrawn(windows.lines, cursor.line)) && isDrawn(windows.columns, cursor.column + 1);
  return (
    <div
      ref={setScroller}
      className="rows"
      role="grid"
      tabIndex={0}
      aria-label="Rows of the file"
      aria-rowcount={rows.length + 1}
      aria-colcount={table.columns.length + 2}
      aria-multiselectable
      aria-activedescendant={showsCursor ? id : undefined}
      style={{ height: windows.windowHeight + windows.scrollbar, lineHeight: `${ROW_HEIGHT - 1}px` }}
      onKeyDown={press}
    >
      <div role="presentation" style={{ height: windows.height, minWidth: windows.width }}>
        <div role="rowgroup" className="rows-window" style={{ height: windows.windowHeight }}>
          <div role="row" aria-rowindex={1} className="rows-heading">
            <div
              role="columnheader"
              aria-colindex={1}
              style={{ width: NUMBER_WIDTH }}
              onClick={() => onSort(null)}
            >
              Row
            </div>
            {cells(-1)}
          </div>
          {windows.lines.map(({ index, start }) => (
            <div
              key={rows[index]}
              role="row"
              aria-rowindex={index + 2}
              aria-selected={selection.has(rows[index])}
              className={states.isUsed(rows[index]) ? undefined : 'rows-unused'}
              style={{ top: Math.round(ROW_HEIGHT + start - windows.offset) }}
            >
              <div
                role="rowheader"
                aria-colindex={1}
                style={{ width: NUMBER_WIDTH }}
                onClick={(event) => click(event, { line: index, column: -1 })}
              >
                {rows[index]}
              </div>
              {cells(index)}
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
