// What sheets are called on screen.
import { phrase, t } from "../i18n";
import { named, type Sheet } from "./model";
import type { Workbook } from "./workbook";

export const kindTitle = (book: Workbook, sheet: Sheet) =>
  phrase(named(book.catalogue.kinds, sheet.kind)?.title) || sheet.kind || t("Sheet");

/** What tells a sheet from others of its kind. The core knows more of that than the title. */
export function captionOf(book: Workbook, index: number): string {
  const sheets = book.job.value.sheets;
  const summaries = book.view.value?.sheets;
  return sheets[index]?.title || (summaries?.length === sheets.length && summaries[index]?.caption) || "";
}

export function sheetName(book: Workbook, index: number): string {
  const sheet = book.job.value.sheets[index];
  if (!sheet) return t("Job settings");
  const [kind, caption] = [kindTitle(book, sheet), captionOf(book, index)];
  return caption ? t("{kind}: {caption}", { kind, caption }) : kind;
}
