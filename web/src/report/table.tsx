import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Heading, Row, Table } from "../engine/protocol";
import { say, t } from "../i18n";
import { classes, Icon } from "../styles";
import { CopyButton, tableText } from "./copy";
import { splitFigure, widthOf } from "./figures";
import type { Links } from "./pick";
import { useDepth } from "./resting";
import { isProse, type Layout, RowView } from "./row";
import { type FetchRows, type Sorting, UNSORTED, useRows } from "./rows";

interface Props {
  table: Table;
  links: Links;
  /** Without it the table keeps to the rows that it came with, in their order. */
  fetchRows?: FetchRows;
}

/** A longer table scrolls within itself, and only a window of its rows is in the page. */
const LONGEST_WHOLE = 24;
const [WINDOW, WINDOW_STEP] = [24, 4];

/** Fewer rows are taken in at a glance, and need no sorting. */
const LEAST_SORTED = 4;

/** Tracks which rows of a long table are in view. All its rows are of one height. */
function useWindow(length: number, long: boolean) {
  const scroller = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const [height, setHeight] = useState(29);
  const measure = () => {
    if (!long) return;
    const row = scroller.current?.querySelector(".r-row")?.getBoundingClientRect().height || height;
    if (Math.abs(row - height) > 0.5) setHeight(row);
    setTop(Math.ceil((scroller.current?.scrollTop ?? 0) / row / WINDOW_STEP) * WINDOW_STEP);
  };
  useLayoutEffect(measure, [length, long]);
  const from = long ? Math.max(Math.min(top - 1.5 * WINDOW_STEP, length - WINDOW), 0) : 0;
  const to = long ? Math.min(from + WINDOW, length) : length;
  return { scroller, measure, height, from, to, scrolled: top - from };
}

/** For each column whose figures end differently, the room to keep after the decimal point. */
function tailWidths(headings: Heading[], rows: (Row | undefined)[]): number[] {
  return headings.map(({ numeric }, column) => {
    const figures = numeric ? rows.map((row) => row?.cells[column]?.text ?? "").filter((text) => /\d/.test(text)) : [];
    const tails = figures.map((text) => splitFigure(text)[1].replace(/\d/g, "0"));
    return new Set(tails).size > 1 ? Math.max(...tails.map(widthOf)) : 0;
  });
}

/** Up and Down go from row to row, so that a table is one stop of the Tab key. */
function moveByArrow(event: KeyboardEvent): void {
  const row = (event.target as Element).closest("tr");
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  const lead = next?.querySelector<HTMLElement>(".r-lead");
  if (!lead) return;
  event.preventDefault();
  lead.focus();
}

export function TableView({ table, links, fetchRows }: Props) {
  const [sorting, setSorting] = useState(UNSORTED);
  const [active, setActive] = useState(0);
  const length = fetchRows ? table.length : table.rows.length;
  // Sentences wrap, which gives rows different heights, so a table that has them and has come whole stays whole.
  const prose =
    length === table.rows.length && table.rows.some(({ cells }) => cells.some((cell) => isProse(say(cell))));
  const long = length > LONGEST_WHOLE && !prose;
  const { scroller, measure, height, from, to, scrolled } = useWindow(length, long);
  const { rows, loading } = useRows(table, sorting, from, to, fetchRows);
  // Laying a long table out takes half a frame, so its rows that are out of view wait for a pause in typing.
  const frame = useRef<HTMLDivElement>(null);
  const depth = useDepth(table, frame);
  const drawn = long ? rows.slice(0, Math.ceil(depth / height) + (depth && scrolled)) : rows;
  const hadActions = useRef(false);
  if (!loading || !hadActions.current) hadActions.current = [...table.rows, ...rows].some((row) => row?.action);
  const widths = tailWidths(table.headings, rows);
  // While its props stay the same, a row that scrolls is not drawn again.
  const tails = useMemo(() => widths, [widths.join()]);
  const [title, note] = [say(table.title), say(table.note)];
  if (length === 0 && !note) return null;

  const layout = {
    headings: table.headings,
    tails,
    actions: hadActions.current && !!links.onAction,
  };
  const stop = active >= from && active < to ? active : from;
  const sort = (next: Sorting) => {
    setSorting(next);
    scroller.current?.scrollTo({ top: 0 });
  };
  const text = async () => tableText(table.headings, (await fetchRows?.(sorting, 0, length)) ?? table.rows);
  const spacer = (count: number) => count > 0 && <tr style={{ height: `${count * height}px` }} />;
  return (
    <div ref={frame} class="r-table">
      <div class="r-caption">
        {title && <h2>{title}</h2>}
        {long && <span class="hint">{t("{count} rows", { count: table.length })}</span>}
        {length > 0 && <CopyButton label={t("Copy the table")} text={text} />}
      </div>
      {length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard
        <div ref={scroller} class={classes("r-scroller", long && "r-long")} tabIndex={0} onScroll={measure}>
          <table aria-label={title || undefined} aria-rowcount={length + 1} aria-busy={loading}>
            <Head {...layout} sorting={sorting} onSort={fetchRows && length >= LEAST_SORTED ? sort : undefined} />
            <tbody onKeyDown={moveByArrow}>
              {spacer(from)}
              {drawn.map((row, i) => (
                <RowView
                  key={from + i}
                  {...layout}
                  row={row}
                  index={from + i}
                  links={links}
                  stop={from + i === stop}
                  onActive={setActive}
                />
              ))}
              {spacer(length - from - drawn.length)}
            </tbody>
          </table>
        </div>
      )}
      {length < table.length && (
        <p class="hint">{t("{count} more rows are not shown.", { count: table.length - length })}</p>
      )}
      {note && <p class="hint">{note}</p>}
    </div>
  );
}

function Head({ headings, actions, sorting, onSort }: Layout & { sorting: Sorting; onSort?: (next: Sorting) => void }) {
  return (
    <thead>
      <tr aria-rowindex={1}>
        {headings.map(({ label, unit, numeric }, column) => {
          const sorted = sorting.sort === column;
          const next = sorted && sorting.descending ? UNSORTED : { sort: column, descending: sorted };
          const words = (
            <span>
              {say(label)} {unit && <small>{unit}</small>}
            </span>
          );
          if (!say(label) && !unit) return <td key={column} />;
          return (
            <th
              key={column}
              scope="col"
              class={classes(numeric && "r-figure")}
              aria-sort={sorted ? (sorting.descending ? "descending" : "ascending") : undefined}
            >
              {onSort ? (
                <button type="button" onClick={() => onSort(next)}>
                  {words}
                  {sorted && <Icon name={sorting.descending ? "down" : "up"} />}
                </button>
              ) : (
                words
              )}
            </th>
          );
        })}
        {actions && <td />}
      </tr>
    </thead>
  );
}
