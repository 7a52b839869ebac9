// biome-ignore-all lint/a11y/useSemanticElements: the rows of a table element cannot be placed freely
// biome-ignore-all lint/a11y/useFocusableInteractive: one input holds the focus for all cells
import { useMemo } from "preact/hooks";
import { alignmentOf, type Column, shownText } from "../job/columns";
import { isOff, type SheetRow } from "../job/model";
import { classes, Icon } from "../styles";
import type { Locked } from "./table";

export interface RowProps {
  id: string;
  index: number;
  /** Missing for the empty row at the end. */
  row?: SheetRow;
  columns: Column[];
  /** The first and last selected column, or -1. */
  left: number;
  right: number;
  /** A letter for the row and one for each column: e for an error, w for a warning or a failed check. */
  marks: string;
  /** A letter for each column: l for a cell that the picked step uses. */
  lit: string;
  locked?: Locked;
}

/** In digits: how much narrower than a digit the decimal mark is. */
const POINT_SAVES = 0.5;

function CellText({ column, text }: { column: Column; text: string }) {
  if (!column.numeric) return <span>{shownText(column.field, text)}</span>;
  const at = alignmentOf(text, column.unit);
  return (
    <span>
      {text.slice(0, at)}
      <span class="tail" style={{ minWidth: `${Math.max(column.tail - POINT_SAVES, 0)}ch` }}>
        {text.slice(at)}
      </span>
    </span>
  );
}

const severities: Record<string, string> = { e: "error", w: "warning" };

/** A row of the grid. It is drawn again only when one of its props changes. */
export function GridRow({ id, index, row, columns, left, right, marks, lit, locked }: RowProps) {
  return useMemo(() => {
    const worst = marks.includes("e") ? "error" : marks.includes("w") && "warning";
    return (
      <div
        class={classes("grid-row", left >= 0 && "current")}
        role="row"
        aria-rowindex={index + 2}
        data-row={index}
        style={{ "--index": index }}
      >
        <div
          class={classes("row-number", worst)}
          role="rowheader"
          aria-label={String(index + 1)}
          title={row?.comments?.join("\n")}
        >
          {worst ? <Icon name={worst === "error" ? "fail" : "warning"} /> : row ? index + 1 : <Icon name="plus" />}
        </div>
        {columns.map((column, i) => {
          const text = row?.cells[column.position] ?? "";
          const severity = severities[marks[i + 1] ?? ""];
          const off = column.field?.marks && isOff(text);
          return (
            <div
              key={column.position}
              id={`${id}-${index}-${i}`}
              class={classes(
                "cell",
                column.numeric && "numeric",
                column.field?.keypad === "point" && "name",
                off && "off",
                lit[i] === "l" && "lit",
                severity,
              )}
              role="gridcell"
              data-column={i}
              aria-selected={i >= left && i <= right}
              aria-invalid={severity === "error" || undefined}
              aria-readonly={locked?.(column.name, index) || undefined}
            >
              {text && <CellText column={column} text={text} />}
            </div>
          );
        })}
      </div>
    );
  }, [id, index, row, columns, left, right, marks, lit, locked]);
}
