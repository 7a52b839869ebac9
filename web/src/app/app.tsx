import { useEffect } from "preact/hooks";
import { undoKey } from "../editor/keys";
import { t } from "../i18n";
import type { Workbook } from "../job";
import { LibraryNotices } from "../library/ui";
import { Button, Toasts } from "../styles";
import { Desk } from "./desk";
import { openFile } from "./jobs";
import { attempt, dialog } from "./overlay";
import { Sidebar } from "./sidebar";
import { Logo, TopBar } from "./top-bar";

/** What stands in the page until the engine has loaded, or if it cannot. */
export function Waiting({ failure }: { failure?: string }) {
  return (
    <main class="waiting">
      <Logo />
      <h1>Backsight</h1>
      <p role={failure ? "alert" : undefined}>{failure ?? t("Setting up…")}</p>
      {failure && <Button onClick={() => location.reload()}>{t("Try again")}</Button>}
    </main>
  );
}

/** Undo from anywhere but a text field or a dialog, and files that are dropped on the page. */
function usePageEvents(book: Workbook): void {
  useEffect(() => {
    addEventListener("keydown", (event) => {
      const elsewhere = event.target instanceof Element && event.target.closest("input, textarea, dialog");
      if (!event.defaultPrevented && !elsewhere) undoKey(event, book);
    });
    addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
    addEventListener("drop", (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file || event.defaultPrevented) return;
      event.preventDefault();
      attempt(openFile(file));
    });
  }, [book]);
}

export function App({ book }: { book: Workbook }) {
  usePageEvents(book);
  return (
    <div class="app">
      <TopBar book={book} />
      <div class="notices">
        <LibraryNotices />
      </div>
      <Sidebar book={book} />
      <Desk book={book} />
      {dialog.value}
      <Toasts />
    </div>
  );
}
