import type { Field } from "../engine";
import { phrase } from "../i18n";
import { namesLike } from "../job/names";
import type { Workbook } from "../job/workbook";

export interface Suggestion {
  value: string;
  label: string;
}

const MOST_NAMES = 8;

/** The keywords or point names that a field's text could be the start of. */
export function suggestionsFor(book: Workbook, field: Field | undefined, text: string): Suggestion[] {
  if (field?.keypad === "point") {
    // Control comes first, except where the point is one that was designed or measured: then the latest are wanted.
    const { sheets } = book.job.value;
    const order = field.entry === "listed" ? sheets.toReversed() : sheets;
    return namesLike(order, book.catalogue, text, MOST_NAMES).map((name) => ({ value: name, label: name }));
  }
  const choices = field?.choices?.map(({ value, label }) => ({ value, label: phrase(label) })) ?? [];
  const begins = (word: string) => word.toLowerCase().startsWith(text.toLowerCase());
  if (choices.some(({ value }) => value === text)) return choices;
  return choices.filter(({ value, label }) => begins(value) || begins(label));
}
