// biome-ignore-all lint/a11y/useSemanticElements: the rows of a table element cannot be placed freely
// biome-ignore-all lint/a11y/useFocusableInteractive: one input holds the focus for all cells
// The menus of the grid's rows and columns.
import { phrase, t } from "../i18n";
import type { Column } from "../job/columns";
import { isFree, isOff, positionOf, withColumn, withHeading, withoutColumn } from "../job/model";
import { isAt } from "../job/workbook";
import { classes, Icon, Menu, MenuItem } from "../styles";
import type { Table } from "./table";

const onApple = /Mac|iP/.test(navigator.platform);
const control = (key: string) => (onApple ? `⌘ ${key}` : t("Ctrl+{key}", { key }));
const alt = (key: string) => (onApple ? `⌥ ${key}` : t("Alt+{key}", { key }));

export function RowItems({ table }: { table: Table }) {
  const { readings, block } = table;
  const off = readings.length > 0 && readings.every(isOff);
  return (
    <>
      <MenuItem icon="plus" hint={control("⇧↵")} onSelect={() => table.insertRow("above")}>
        {t("Insert a row above")}
      </MenuItem>
      <MenuItem icon="plus" hint={control("↵")} onSelect={() => table.insertRow("below")}>
        {t("Insert a row below")}
      </MenuItem>
      <MenuItem icon="up" hint={alt("↑")} disabled={!table.canMoveRows(-1)} onSelect={() => table.moveRows(-1)}>
        {t("Move up")}
      </MenuItem>
      <MenuItem icon="down" hint={alt("↓")} disabled={!table.canMoveRows(1)} onSelect={() => table.moveRows(1)}>
        {t("Move down")}
      </MenuItem>
      <hr />
      <MenuItem icon="off" hint={control("/")} disabled={readings.length === 0} onSelect={() => table.toggle()}>
        {off ? t("Switch the reading on") : t("Switch the reading off")}
      </MenuItem>
      <MenuItem icon="copy" hint={control("D")} disabled={block.bottom === 0} onSelect={() => table.fillDown()}>
        {t("Fill down")}
      </MenuItem>
      <hr />
      <MenuItem
        icon="bin"
        hint={control("⌫")}
        danger
        disabled={block.top >= table.length}
        onSelect={() => table.deleteRows()}
      >
        {block.top === block.bottom ? t("Delete the row") : t("Delete the rows")}
      </MenuItem>
    </>
  );
}

const fieldsOf = ({ book }: Table) => [
  ...(book.kind.value?.columns.map(({ name, label }) => ({ name, label: phrase(label) })) ?? []),
  { name: "note", label: t("Note") },
];

/** Ticks for the columns on show. One that holds values cannot be hidden, since they would still count. */
export function ColumnItems({ table }: { table: Table }) {
  const { book } = table;
  const sheet = book.open.value;
  const fields = fieldsOf(table);
  const order = fields.map(({ name }) => name);
  if (!sheet) return null;
  return (
    <>
      {fields.map(({ name, label }) => {
        const position = positionOf(sheet, name);
        const used = sheet.rows.some((row) => row.cells[position]);
        const toggle = () =>
          book.edit(() => (position < 0 ? withColumn(sheet, name, order) : withoutColumn(sheet, position)));
        const disabled = used || (position >= 0 && sheet.columns.length === 1);
        return (
          <MenuItem
            key={name}
            checked={position >= 0}
            disabled={disabled}
            hint={used ? t("in use") : ""}
            onSelect={toggle}
          >
            {label}
          </MenuItem>
        );
      })}
    </>
  );
}

function HeadingItems({ table, column }: { table: Table; column: Column }) {
  const { book } = table;
  const rename = (name: string) => book.edit((sheet) => withHeading(sheet, column.position, name));
  const remove = () => book.edit((sheet) => withoutColumn(sheet, column.position));
  return (
    <>
      {fieldsOf(table).map(({ name, label }) => (
        <MenuItem key={name} radio checked={name === column.name.toLowerCase()} onSelect={() => rename(name)}>
          {t("Read as “{column}”", { column: label })}
        </MenuItem>
      ))}
      <hr />
      {!isFree(column.name) && (
        <MenuItem icon="edit" onSelect={() => rename(`x-${column.name || column.position + 1}`)}>
          {t("Keep as free text")}
        </MenuItem>
      )}
      <MenuItem icon="bin" danger onSelect={remove}>
        {t("Delete the column")}
      </MenuItem>
    </>
  );
}

/** A column's heading. Its menu repairs a misspelt or missing name, or values pasted under the wrong one. */
export function Heading({ table, column }: { table: Table; column: Column }) {
  const { book } = table;
  const place = { sheet: book.sheet.value, row: -1, column: column.name };
  const wrong = !column.name || (!column.field && book.problems.value.some((p) => isAt(p.place, place)));
  const text = (
    <>
      <span class="heading-label">
        {wrong && <Icon name="fail" />}
        {column.label || t("No heading")}
      </span>
      {column.unit && <span class="heading-unit">{column.unit}</span>}
    </>
  );
  return (
    <div class={classes("heading", column.numeric && "numeric", wrong && "error")} role="columnheader">
      {table.locked ? (
        <span class="heading-text">{text}</span>
      ) : (
        <Menu class="heading-text" title={column.label || t("No heading")} tabIndex={wrong ? 0 : -1} text={text}>
          <HeadingItems table={table} column={column} />
        </Menu>
      )}
    </div>
  );
}
