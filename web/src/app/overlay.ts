// The page's one dialog at a time, and how it reports a step that failed.
import { signal } from "@preact/signals";
import type { ComponentChild } from "preact";
import { isDropped } from "../engine";
import { t } from "../i18n";
import { reasonOf } from "../reply";
import { toast } from "../styles";

export const dialog = signal<ComponentChild>();

/** Shows a dialog in place of any that is open. */
export function openDialog(content: ComponentChild): void {
  dialog.value = content;
}

export const closeDialog = () => openDialog(undefined);

/** Lets work run, and says so if it fails. */
export function attempt(work: Promise<unknown>): void {
  work.catch((error: unknown) => {
    if (!isDropped(error))
      toast(t("That did not work, and nothing was changed: {reason}", { reason: reasonOf(error) }));
  });
}
