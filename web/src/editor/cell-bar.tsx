import type { Problem } from "../engine";
import { phrase, say, t } from "../i18n";
import { named, same } from "../job/model";
import type { Typing, Workbook } from "../job/workbook";
import { Button, classes, Icon, Menu } from "../styles";
import { useEcho } from "./echo";
import { PAUSE, useLasting } from "./lasting";
import { ColumnItems, RowItems } from "./menus";
import type { Table } from "./table";

/** Keeps the focus, and so the typing, where it is when a button is pressed. */
export const keepFocus = (event: Event) => event.preventDefault();

interface RemarkProps {
  book: Workbook;
  place: Typing;
  severity: Problem["severity"];
  message: string;
  /** Left out where the place is locked. */
  fixes?: string[];
}

/** A problem with the buttons that cure it. */
export function Remark({ book, place, severity, message, fixes }: RemarkProps) {
  return (
    <div class={classes("remark", severity)}>
      <Icon name={({ error: "fail", warning: "warning", note: "info" } as const)[severity]} />
      <p>{message}</p>
      {fixes?.map((fix) => (
        <Button key={fix} onMouseDown={keepFocus} onClick={() => book.fix(place, fix)}>
          {fix ? t("Use {text}", { text: fix }) : t("Clear the cell")}
        </Button>
      ))}
    </div>
  );
}

/** The problem that matters where the user is: in the cell, in its row, or in the row typed last. */
export function nearestProblem(book: Workbook): Problem | undefined {
  if (!book.cursor.value) return undefined;
  const { row } = book.cursor.value;
  const column = book.columns.value[book.cursor.value.column]?.name ?? "";
  const inRow = (wanted?: number) =>
    book.problems.value.filter(({ place }) => place.sheet === book.sheet.value && place.row === wanted);
  const serious = [...inRow(row), ...inRow(book.lastRow.value)].filter((p) => p.severity !== "note");
  return inRow(row).find(({ place }) => same(place.column, column)) ?? serious[0];
}

/** Under the grid: how the active cell was understood, or what is wrong there; and the grid's menus. */
export function CellBar({ table, id }: { table: Table; id: string }) {
  const { book, cursor } = table;
  const column = book.cursor.value && table.column;
  const echo = useEcho(book, cursor.row, column?.field?.name);
  const problem = nearestProblem(book);
  const typing = book.typing.value;
  const hint = echo?.problem ? { message: echo.problem, fixes: echo.fixes } : book.withheld.value;
  const paused = useLasting(typing && typing.row >= 0 && hint && book.job.value, PAUSE);
  const fixable = (place: Typing, fixes?: string[]) => (table.locked?.(place.column, place.row) ? undefined : fixes);
  const idle = table.length === 0 ? phrase(book.kind.value?.summary) : "";
  const help = column && phrase(named(book.kind.value?.columns, column.name)?.help);
  return (
    <div class="cell-bar">
      <div class={classes("cell-line", table.locked && "slim")}>
        <p class="echo" id={`${id}-bar`}>
          {column && <span class="label">{column.label}</span>}
          {say(echo?.text) && <b>{say(echo?.text)}</b>}
          <span class="hint" title={help}>
            {help}
          </span>
          {problem && <span class="visually-hidden">{say(problem.message)}</span>}
        </p>
        {!table.locked && (
          <>
            <Menu icon="list" text={t("Rows")} title={t("Rows")}>
              <RowItems table={table} />
            </Menu>
            <Menu icon="columns" text={t("Columns")} title={t("Columns")}>
              <ColumnItems table={table} />
            </Menu>
          </>
        )}
      </div>
      {typing && hint && paused ? (
        <Remark book={book} place={typing} severity="note" message={say(hint.message)} fixes={hint.fixes} />
      ) : (
        problem && (
          <Remark
            book={book}
            {...problem}
            message={say(problem.message)}
            fixes={fixable(problem.place, problem.fixes)}
          />
        )
      )}
      {idle && <p class="about">{idle}</p>}
    </div>
  );
}
