import { labelWithUnit, shownText } from "../job/columns";
import { named } from "../job/model";
import type { Workbook } from "../job/workbook";
import { optionText } from "./option-field";
import type { Locked } from "./table";

/** The options that a sheet states and the reader cannot change, as one line of text in place of their fields. */
export function Givens({ book, locked }: { book: Workbook; locked: Locked }) {
  const [job, sheet] = [book.job.value, book.open.value];
  const stated = sheet?.options.filter(({ key, value }) => key && value && locked(key, -1)) ?? [];
  if (!sheet || stated.length === 0) return null;
  const fields = [...(book.kind.value?.options ?? []), ...book.catalogue.sheetSettings];
  return (
    <dl class="givens">
      {stated.map(({ key }) => {
        const field = named(fields, key);
        return (
          <div key={key}>
            <dt class="label">{labelWithUnit(key, field, job, sheet)}</dt>
            <dd>{shownText(field, optionText(book, book.sheet.value, key, field))}</dd>
          </div>
        );
      })}
    </dl>
  );
}
