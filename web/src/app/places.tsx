import type { Place } from "../engine";
import type { Workbook } from "../job";
import { openDialog } from "./overlay";
import { JobSettings } from "./settings";
import { TextDialog } from "./text-dialog";

/** Goes to where a problem can be cured: its cell, the job's settings, or failing those its line of text. */
export function goTo(book: Workbook, place: Place): void {
  if (place.sheet < 0 && ["", "backsight"].includes(place.column)) {
    openDialog(<TextDialog book={book} line={place.line} />);
    return;
  }
  if (place.sheet < 0) openDialog(<JobSettings book={book} />);
  book.goTo(place);
}
