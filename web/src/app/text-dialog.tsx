import { useEffect, useState } from "preact/hooks";
import { t } from "../i18n";
import type { Workbook } from "../job";
import * as library from "../library";
import { Button, Dialog, toast, verbatim } from "../styles";
import { attempt, closeDialog } from "./overlay";

/** What has been typed, and the job's text when that began. */
interface Draft {
  text: string;
  base: string;
}

/** Another tab or a link may have changed the job behind the dialog. The draft must not overwrite that. */
async function keep(book: Workbook, { text, base }: Draft): Promise<void> {
  if (book.text.value !== base || !(await book.rewrite(async () => ({ text })))) {
    await library.create(text);
    toast(t("This job was changed in two places at once. Both versions are kept, as two jobs."));
  }
  closeDialog();
}

/** A draft is stored nowhere, so the browser asks before closing, and a dropped file opens no other dialog. */
function guardDraft(): () => void {
  const over = new AbortController();
  const hold = (event: Event) => event.preventDefault();
  for (const type of ["beforeunload", "drop"]) addEventListener(type, hold, { capture: true, signal: over.signal });
  return () => over.abort();
}

/** The whole job as text, where anything at all can be repaired. `line` counts from 1. */
export function TextDialog({ book, line }: { book: Workbook; line?: number }) {
  const [draft, setDraft] = useState<Draft>();
  const { text, base } = draft ?? { text: book.text.value, base: book.text.value };
  const changed = text !== base;
  useEffect(() => (changed ? guardDraft() : undefined), [changed]);
  const apply = () => attempt(keep(book, { text, base }));
  const showLine = (area: HTMLTextAreaElement) => {
    const lines = area.value.split("\n");
    const start = lines.slice(0, (line ?? 1) - 1).reduce((sum, { length }) => sum + length + 1, 0);
    area.setSelectionRange(start, start + (line ? (lines[line - 1]?.length ?? 0) : 0));
    area.scrollTop = (((line ?? 1) - 3) / lines.length) * area.scrollHeight;
  };
  const footer = (
    <>
      <Button onClick={closeDialog}>{t("Cancel")}</Button>
      <Button look="primary" disabled={!changed} onClick={apply}>
        {t("Apply")}
      </Button>
    </>
  );
  // Closing by Escape or a stray press keeps what was typed; undo takes it back.
  return (
    <Dialog wide title={t("The job as text")} onClose={changed ? apply : closeDialog} footer={footer}>
      <textarea
        class="input job-text"
        {...verbatim}
        data-autofocus
        wrap="off"
        aria-label={t("The job as text")}
        value={text}
        onFocus={(event) => changed || showLine(event.currentTarget)}
        onInput={(event) => setDraft({ text: event.currentTarget.value, base })}
      />
    </Dialog>
  );
}
