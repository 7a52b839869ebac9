// In a long job a key is painted in its field first. The job, and the rest of the page, follow after that frame.

import { options } from "preact";
import type { Workbook } from "../job/workbook";

/** Writing out a longer job, and passing it to the workers, takes a noticeable part of a frame. */
const LONG_TEXT = 50_000;

/** In ms, should no frame come. */
const LONGEST_WAIT = 100;

/**
 * These must find the job and the page up to date. A second thumb's key would otherwise land in the field that was
 * just left, and a closing page would keep no draft of the key.
 */
const IMPATIENT = ["pointerdown", "keydown", "click", "visibilitychange"];

let waiting: (() => void) | undefined;

/** Makes an edit that its field already shows. It must write the field's whole text, since it replaces one that waits. */
export function keyFirst(book: Workbook, edit: () => void): void {
  if (book.text.value.length < LONG_TEXT) {
    edit();
    return;
  }
  if (!waiting) holdUntilPainted();
  const loads = book.loads.value;
  waiting = () => book.loads.value === loads && edit();
}

/** Drawing is held too, for it would give the field its old text again. */
function holdUntilPainted(): void {
  let render: (() => void) | undefined;
  options.debounceRendering = (queued) => {
    render = queued;
  };
  const held = new AbortController();
  const release = () => {
    if (held.signal.aborted) return;
    held.abort();
    try {
      waiting?.();
    } finally {
      waiting = options.debounceRendering = undefined;
      render?.();
    }
  };
  for (const type of IMPATIENT) addEventListener(type, release, { capture: true, signal: held.signal });
  setTimeout(release, LONGEST_WAIT);
  requestAnimationFrame(() => setTimeout(release));
}
