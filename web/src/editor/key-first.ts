// In a long job a key is painted in its field first, and the rest of the page follows a frame later.

import { options } from "preact";
import { afterPaint } from "../frame";
import type { Workbook } from "../job/workbook";

/** These must find the page up to date: a second thumb's key would otherwise land in the field that was just left. */
const NEXT_INPUTS = ["pointerdown", "keydown"];

/** Call it before an edit that its field already shows. */
export function keyFirst(book: Workbook): void {
  const painted = afterPaint(book.text.value);
  if (!painted || options.debounceRendering) return;
  const held = new AbortController();
  let render: (() => void) | undefined;
  options.debounceRendering = (queued) => {
    render = queued;
  };
  const release = () => {
    if (held.signal.aborted) return;
    held.abort();
    options.debounceRendering = undefined;
    render?.();
  };
  for (const type of NEXT_INPUTS) addEventListener(type, release, { capture: true, signal: held.signal });
  void painted.then(release);
}
