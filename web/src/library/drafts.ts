// Unacknowledged texts in localStorage. A save posted while the page closes seldom lands; a write here does.

import { forget, keysUnder, recall, remember } from "./memory";
import type { Copy } from "./state";

const key = (copy: Copy) => `draft.${copy.revision.writer}`;

function isCopy(value: unknown): value is Copy {
  const copy = value as Partial<Copy> | null | undefined;
  return (
    [copy?.id, copy?.text, copy?.title, copy?.revision?.writer].every((field) => typeof field === "string") &&
    [copy?.time, copy?.revision?.edit].every(Number.isSafeInteger) &&
    Array.isArray(copy?.replaces)
  );
}

/** Says whether all were written. */
export const writeDrafts = (copies: Copy[]): boolean =>
  copies.map((copy) => remember(key(copy), copy)).every((written) => written);

/** The drafts of every tab, open or closed, oldest first. Saving one that was saved already changes nothing. */
export const readDrafts = (): Copy[] =>
  keysUnder("draft.")
    .map((name) => recall(name))
    .filter(isCopy)
    .sort((a, b) => a.time - b.time);

/** Drops the draft of a text that is safe, unless its writer has drafted a later one. */
export function dropDraft(copy: Copy): void {
  const draft = recall(key(copy));
  if (isCopy(draft) && draft.revision.edit <= copy.revision.edit) forget(key(copy));
}
