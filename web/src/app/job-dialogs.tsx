import type { ComponentChildren } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import { verbatim } from "../editor/cell-input";
import { optionText } from "../editor/option-field";
import type { JobEntry } from "../engine";
import { language, t } from "../i18n";
import type { Workbook } from "../job";
import { escaped } from "../job/text";
import * as library from "../library";
import { Button, Dialog, Icon, toast } from "../styles";
import { sendBackup, titleOr } from "./jobs";
import { attempt, closeDialog } from "./overlay";
import { matches, Search } from "./search";

interface FormProps {
  title: string;
  /** The main button's words. */
  action: string;
  class?: string;
  disabled?: boolean;
  onSubmit: () => void;
  children: ComponentChildren;
}

/** A dialog whose main button Enter presses. */
export function FormDialog({ title, action, class: extra, disabled, onSubmit, children }: FormProps) {
  const id = useId();
  const footer = (
    <>
      <Button onClick={closeDialog}>{t("Cancel")}</Button>
      <Button look="primary" type="submit" form={id} disabled={disabled}>
        {action}
      </Button>
    </>
  );
  const submit = (event: Event) => {
    event.preventDefault();
    if (!disabled) onSubmit();
  };
  return (
    <Dialog title={title} class={extra} onClose={closeDialog} footer={footer}>
      <form id={id} class="stack" onSubmit={submit}>
        {children}
      </form>
    </Dialog>
  );
}

export function RenameDialog({ book }: { book: Workbook }) {
  const [title, setTitle] = useState(optionText(book, -1, "title"));
  const rename = () => {
    book.setOption(-1, "title", escaped(title.trim()));
    closeDialog();
  };
  return (
    <FormDialog title={t("Rename the job")} action={t("Rename")} onSubmit={rename}>
      <label class="field">
        <span class="label">{t("Title")}</span>
        <input
          class="input"
          data-autofocus
          value={title}
          onFocus={(event) => event.currentTarget.select()}
          onInput={(event) => setTitle(event.currentTarget.value)}
        />
      </label>
    </FormDialog>
  );
}

/** Mail programs and chats break links that are much longer. */
const LONG_LINK = 8000;

export function ShareDialog({ book }: { book: Workbook }) {
  const [link, setLink] = useState("");
  const text = book.text.value;
  useEffect(() => attempt(library.shareLink(text).then(setLink)), [text]);
  const copy = async () => {
    await navigator.clipboard.writeText(link);
    closeDialog();
    toast(t("The link is copied."));
  };
  const footer = (
    <>
      <Button icon="share" onClick={() => attempt(sendBackup(text))}>
        {t("Send as a file")}
      </Button>
      {navigator.clipboard && (
        <Button look="primary" icon="copy" data-autofocus onClick={() => attempt(copy())}>
          {t("Copy the link")}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={t("Share a link")} onClose={closeDialog} footer={footer}>
      <p>
        {t(
          "The link holds the whole job as it is now. Nothing is uploaded, and whoever opens it gets a copy of their own.",
        )}
      </p>
      <input
        class="input"
        readOnly
        aria-label={t("Link")}
        value={link}
        onFocus={(event) => event.currentTarget.select()}
      />
      {link.length > LONG_LINK && (
        <p class="hint">{t("This link is long, and some programs will cut it short. The file is safer.")}</p>
      )}
    </Dialog>
  );
}

/** The whole job as text, where anything at all can be repaired. `line` counts from 1. */
export function TextDialog({ book, line }: { book: Workbook; line?: number }) {
  const [text, setText] = useState(book.text.value);
  const changed = text !== book.text.value;
  const apply = () => attempt(book.rewrite(async () => ({ text })).then(closeDialog));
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
        onInput={(event) => setText(event.currentTarget.value)}
      />
    </Dialog>
  );
}

export function JobList({ jobs, onChoose }: { jobs: JobEntry[]; onChoose: (id: string) => void }) {
  const locale = language.value === "en" ? undefined : language.value;
  const dates = new Intl.DateTimeFormat(locale, { dateStyle: "medium", timeStyle: "short" });
  const verdicts = { pass: t("Within tolerance"), fail: t("Out of tolerance"), unchecked: t("Unchecked") };
  return (
    <ul class="entries">
      {jobs.map(({ id, title, modified, verdict }) => (
        <li key={id}>
          <button
            type="button"
            class="entry"
            aria-current={id === library.current.value?.id}
            onClick={() => onChoose(id)}
          >
            <Icon name={verdict ?? "file"} />
            <span class="entry-text">
              <b>{titleOr(title)}</b>
              <small>{[dates.format(modified), verdict && verdicts[verdict]].filter(Boolean).join(" · ")}</small>
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}

export function JobsDialog() {
  const [query, setQuery] = useState("");
  const jobs = library.jobs.value.filter((job) => matches(query, titleOr(job.title)));
  const open = (id: string) => {
    closeDialog();
    if (id !== library.current.value?.id) attempt(library.open(id));
  };
  const none = query ? t("Nothing matches “{query}”.", { query }) : t("A job appears here as soon as you type in it.");
  return (
    <Dialog title={t("My jobs")} onClose={closeDialog}>
      <Search
        label={t("Search the jobs")}
        query={query}
        onQuery={setQuery}
        first
        onEnter={() => jobs[0] && open(jobs[0].id)}
      />
      {jobs.length === 0 ? <p class="hint">{none}</p> : <JobList jobs={jobs} onChoose={open} />}
    </Dialog>
  );
}
