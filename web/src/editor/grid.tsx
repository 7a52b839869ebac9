// biome-ignore-all lint/a11y/useSemanticElements: the rows of a table element cannot be placed freely
// biome-ignore-all lint/a11y/useFocusableInteractive: one input holds the focus for all cells
// biome-ignore-all lint/a11y/noStaticElementInteractions: the cells' pointer events are handled in one place
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the keys go to the input
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { t } from "../i18n";
import { same } from "../job/model";
import { steady } from "../job/steady";
import type { Cell, Workbook } from "../job/workbook";
import { classes, Popup } from "../styles";
import { CellInput, correct } from "./cell-input";
import { GridRow } from "./grid-row";
import type { KeyState } from "./keys";
import { Heading, RowItems } from "./menus";
import type { Table } from "./table";

/** Rows drawn beyond those in view, so that a quick scroll shows no gap. */
const SPARE_ROWS = 6;

/** In pixels, of both sides of a cell and its rule. */
const PADDING = 17;

/** The rows in view, which follow the scrolling and the size of the grid. */
function useWindow(scroller: RefObject<HTMLElement | null>) {
  const [first, setFirst] = useState(0);
  const [count, setCount] = useState(24);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const measure = () => {
      const height = element.querySelector<HTMLElement>(".cursor-row")?.offsetHeight;
      if (!height) return;
      setFirst(Math.floor(element.scrollTop / height));
      setCount(Math.ceil(element.clientHeight / height));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener("scroll", measure, { passive: true });
    return () => observer.disconnect();
  }, [scroller]);
  return [Math.max(first - SPARE_ROWS, 0), first + count + SPARE_ROWS] as const;
}

/** The letters of RowProps.marks, by row. */
function marksOf(book: Workbook): Record<number, string[]> {
  const columns = book.columns.value;
  const failed = book.typing.value ? [] : (book.view.value?.report?.checks.filter((check) => !check.passed) ?? []);
  const marks: Record<number, string[]> = {};
  for (const { place, severity } of [
    ...failed.map(({ place }) => ({ place, severity: "warning" })),
    ...book.problems.value,
  ]) {
    if (place.sheet !== book.sheet.value || place.row < 0 || severity === "note") continue;
    const letters = marks[place.row] ?? Array<string>(columns.length + 1).fill("-");
    const at = columns.findIndex((column) => same(column.name, place.column)) + 1;
    if (letters[at] !== "e") letters[at] = severity.charAt(0);
    marks[place.row] = letters;
  }
  return marks;
}

/** Scrolls the grid, and nothing around it, until a cell is in view. */
function reveal(scroller: HTMLElement, { row, column }: Cell): void {
  const head = scroller.querySelector<HTMLElement>(".grid-head");
  const height = scroller.querySelector<HTMLElement>(".cursor-row")?.offsetHeight ?? 0;
  const heading = head?.children[column + 1] as HTMLElement | undefined;
  if (!head || !heading) return;
  const between = (least: number, now: number, most: number) => Math.min(Math.max(least, now), most);
  const below = head.offsetHeight + (row + 1) * height - scroller.clientHeight;
  scroller.scrollTop = between(below, scroller.scrollTop, row * height);
  const beyond = heading.offsetLeft + heading.offsetWidth - scroller.clientWidth;
  scroller.scrollLeft = between(beyond, scroller.scrollLeft, column && heading.offsetLeft);
}

/** The cell under an event; column -1 is the row's number. */
function cellUnder({ target }: Event): Cell | undefined {
  const number = (name: string) => (target as Element).closest<HTMLElement>(`[data-${name}]`)?.dataset[name];
  return number("row") ? { row: Number(number("row")), column: Number(number("column") ?? -1) } : undefined;
}

interface Props {
  table: Table;
  id: string;
  onTouch?: () => void;
}

export function Grid({ table, id, onTouch }: Props) {
  const { book, block, cursor, height } = table;
  const [sheet, columns, active, reach] = [book.open.value, book.columns.value, book.cursor.value, book.reach.value];
  const scroller = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const keys = useRef<KeyState>({ correcting: false }).current;
  const pointer = useRef({ touch: false, dragging: false }).current;
  const [menu, setMenu] = useState<DOMRect>();
  const [from, to] = useWindow(scroller);
  const wanted = book.wanted.value;

  useLayoutEffect(() => {
    const [element, cell] = [scroller.current, reach ?? active];
    if (!element || !cell) return;
    // An observer reports at once and after each resizing, and in both cases once the layout is done.
    const observer = new ResizeObserver(() => reveal(element, cell));
    observer.observe(element);
    return () => observer.disconnect();
  }, [active, reach]);
  useLayoutEffect(() => {
    if (!wanted || wanted.row < 0) return;
    book.wanted.value = undefined;
    input.current?.focus();
  }, [wanted, book]);

  const choose = (cell: Cell, extend: boolean) => {
    const start = extend ? cursor : cell;
    keys.runStart = undefined;
    if (cell.column < 0) book.select({ row: start.row, column: 0 }, { row: cell.row, column: columns.length });
    else book.select(start, extend ? cell : undefined);
  };
  const onMouseDown = (event: MouseEvent) => {
    const cell = cellUnder(event);
    if (!cell) return;
    event.preventDefault();
    const inBlock = active && cell.row >= block.top && cell.row <= block.bottom && reach;
    if (event.button === 0 || !inBlock) choose(cell, event.shiftKey);
    pointer.dragging = !pointer.touch;
    if (!(pointer.touch && onTouch)) input.current?.focus({ preventScroll: true });
  };
  const onMouseOver = (event: MouseEvent) => {
    const cell = cellUnder(event);
    pointer.dragging &&= event.buttons === 1;
    if (pointer.dragging && cell && (reach || cell.row !== cursor.row || cell.column !== cursor.column))
      choose(cell, true);
  };
  const onContextMenu = (event: MouseEvent) => {
    const cell = cellUnder(event);
    if (table.locked || (!cell && book.typing.value)) return;
    event.preventDefault();
    if (cell && pointer.touch) choose(cell, false);
    setMenu(new DOMRect(event.clientX, event.clientY));
  };

  const marks = useMemo(() => steady(() => marksOf(book)), [book]).value;
  const lit = book.lit.value;
  const litIn = (row: number) =>
    lit?.columns && (lit.row === row || (lit.row < 0 && row < table.length))
      ? columns.map(({ name }) => (lit.columns?.includes(name) ? "l" : "-")).join("")
      : "";
  const shown = Array.from({ length: Math.max(Math.min(to, height) - from, 0) }, (_, i) => from + i);
  if (cursor.row < height && !shown.includes(cursor.row)) shown[cursor.row < from ? "unshift" : "push"](cursor.row);
  const widths = columns.map(({ width }) => `minmax(calc(${width}ch + ${PADDING}px), ${width}fr)`);
  const digits = columns.reduce((sum, { width }) => sum + width, 0);
  const style = {
    "--columns": `var(--numbers) ${widths.join(" ")}`,
    "--rows": height,
    "--least": `calc(var(--numbers) + ${digits}ch + ${columns.length * PADDING}px)`,
  };
  return (
    <div class="grid-scroller" ref={scroller}>
      <div
        class={classes("grid", reach && "block", table.locked && "fixed")}
        style={style}
        onPointerDown={(event) => {
          pointer.touch = event.pointerType !== "mouse";
        }}
        onClick={(event) => pointer.touch && cellUnder(event) && onTouch?.()}
        onDblClick={(event) => !pointer.touch && cellUnder(event) && correct(table, input.current, keys)}
        {...{ onMouseDown, onMouseOver, onContextMenu }}
      >
        <div id={id} role="grid" aria-label={t("Readings")} aria-rowcount={height + 1} aria-multiselectable>
          <div class="grid-head" role="row" aria-rowindex={1}>
            <div class="row-number" role="columnheader">
              <span class="visually-hidden">{t("Row")}</span>
            </div>
            {columns.map((column) => (
              <Heading key={column.position} table={table} column={column} />
            ))}
          </div>
          {shown.map((index) => {
            const selected = active && index >= block.top && index <= block.bottom;
            return (
              <GridRow
                key={index}
                {...{ id, index, columns }}
                row={sheet?.rows[index]}
                left={selected ? block.left : -1}
                right={selected ? block.right : -1}
                marks={marks[index]?.join("") ?? ""}
                lit={litIn(index)}
                locked={table.locked}
              />
            );
          })}
        </div>
        <div class={classes("cursor-row", active && "active")} style={{ "--index": cursor.row }}>
          <CellInput {...{ table, id, input, keys }} ownKeypad={!!onTouch && matchMedia("(pointer: coarse)").matches} />
        </div>
      </div>
      {menu && (
        <Popup anchor={menu} label={t("Rows")} onClose={() => setMenu(undefined)}>
          <RowItems table={table} />
        </Popup>
      )}
    </div>
  );
}
