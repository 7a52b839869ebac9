import { optionText } from "../editor/option-field";
import { DMS, labelOf, shownText, unitOf } from "../job/columns";
import { named } from "../job/model";
import type { Workbook } from "../job/workbook";

/** The options that a sheet states and the reader cannot change, as one line of text in place of their fields. */
export function Givens({ book, locked }: { book: Workbook; locked: (name: string, row: number) => boolean }) {
  const [job, sheet] = [book.job.value, book.open.value];
  const stated = sheet?.options.filter(({ key, value }) => key && value && locked(key, -1)) ?? [];
  if (!sheet || stated.length === 0) return null;
  const fields = [...(book.kind.value?.options ?? []), ...book.catalogue.sheetSettings];
  return (
    <dl class="embed-givens">
      {stated.map(({ key }) => {
        const field = named(fields, key);
        const unit = unitOf(field, job, sheet);
        const label = labelOf(key, field, job);
        return (
          <div key={key}>
            <dt class="label">{unit && unit !== DMS ? `${label} (${unit})` : label}</dt>
            <dd>{shownText(field, optionText(book, book.sheet.value, key, field))}</dd>
          </div>
        );
      })}
    </dl>
  );
}
