import { useId, useMemo, useRef, useState } from "preact/hooks";
import { t } from "../i18n";
import { isFree, named, type Options } from "../job/model";
import type { Workbook } from "../job/workbook";
import { Button, classes } from "../styles";
import { CellBar } from "./cell-bar";
import { Givens } from "./givens";
import { Grid } from "./grid";
import { undoKey } from "./keys";
import { OptionField } from "./option-field";
import { type Locked, Table } from "./table";

interface Props {
  book: Workbook;
  /** Which cells and options (row -1) cannot be changed. If it is given at all, rows and columns are fixed too. */
  locked?: Locked;
  /** Takes a tap on the active cell, or on an option, to open a keypad. Without it the device's keyboard opens. */
  onTouch?: (option?: string) => void;
}

/** The keys of some options, each once, with the one that has just been emptied and is still being typed in. */
export function useKeys(book: Workbook, options: Options): string[] {
  const keys = useRef<string[]>([]);
  const present = options.map(({ key }) => key.toLowerCase()).filter(Boolean);
  keys.current = [...new Set([...(book.typing.value?.row === -1 ? keys.current : []), ...present])];
  return keys.current;
}

/** The kind's own options, then whatever else the sheet states: settings of its own, notes and mistakes. */
function SheetOptions({ book, locked, onTouch }: Props) {
  const [settled] = useState(!!book.open.value?.rows.length);
  const free = (name: string) => !locked?.(name, -1);
  const [all, shown] = [book.kind.value?.options ?? [], book.options.value.filter(({ name }) => free(name))];
  const others = useKeys(book, book.open.value?.options ?? []).filter((key) => !named(all, key) && free(key));
  const more = all.some(({ name }) => !named(shown, name) && free(name));
  const shared = (name: string) => ({ book, name, sheet: book.sheet.value });
  if (shown.length + others.length === 0 && !more) return null;
  return (
    <fieldset class={classes("options", settled && "settled")} aria-label={t("Options")}>
      {shown.map((field) => (
        <OptionField key={field.name} {...shared(field.name)} field={field} onTouch={onTouch} />
      ))}
      {others.map((key) => (
        <OptionField
          key={key}
          {...shared(key)}
          field={named(book.catalogue.sheetSettings, key)}
          removable={!isFree(key)}
        />
      ))}
      {more && (
        <Button look="quiet" class="more" icon="down" onClick={() => book.reveal(...all.map(({ name }) => name))}>
          {t("More options")}
        </Button>
      )}
    </fieldset>
  );
}

/** The open sheet's options and table. It needs editor.css. */
export function SheetEditor({ book, locked, onTouch }: Props) {
  const id = useId();
  const table = useMemo(() => new Table(book, locked), [book, locked]);
  const sheet = book.open.value;
  if (!sheet) return null;
  const comments = [...(sheet.comments ?? []), ...(sheet.headerComments ?? [])].map((line) =>
    line.replace(/^#\s*/, ""),
  );
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys of the controls within
    <div class="editor" key={`${book.loads.value} ${book.sheet.value}`} onKeyDown={(event) => undoKey(event, book)}>
      {comments.length > 0 && <p class="comments">{comments.join(" ")}</p>}
      {locked && <Givens book={book} locked={locked} />}
      <SheetOptions book={book} locked={locked} onTouch={onTouch} />
      {book.columns.value.length > 0 && table.height > 0 && (
        <div class={classes("table", book.columns.value.length < 3 && "narrow")}>
          <Grid table={table} id={id} onTouch={onTouch} />
          <CellBar table={table} id={id} />
        </div>
      )}
    </div>
  );
}
