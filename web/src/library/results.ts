// Keeps the open job's last result in storage, where a later version of the program is compared with it.

import { effect } from "@preact/signals";
import { call, program, type Revision } from "../engine";
import { type Copy, current, notify, stored, unsaved } from "./state";

/** In ms: a pause in typing. Storing a result holds up saves in proportion to the job, so a large one waits longer. */
const pause = (text: string) => 400 + text.length / 50;

let running: AbortController | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Computes and stores the result of a stored revision, unless the user edits or leaves the job first. */
export async function keepResult({ id, text }: Copy, revision: Revision): Promise<void> {
  running = new AbortController();
  try {
    const whole = await call("result", { text }, { background: true, signal: running.signal });
    const result = JSON.stringify({ ...whole, sheets: whole.sheets.map(({ observations, ...sheet }) => sheet) });
    const request = { id, revision, text, program, result, time: Date.now() };
    const { verdict, snapshot } = await call("store.keepResult", request);
    stored.value = stored.value.map((entry) => (entry.id === id ? { ...entry, verdict } : entry));
    if (snapshot) notify({ kind: "results-changed", id, snapshot });
  } catch {
    // Nothing is lost: the result is made again when the job is next opened.
  }
}

export function keepResultsOfEdits(): void {
  let last: Revision | undefined;
  effect(() => {
    const [copy, saved] = [current.value, unsaved.value.length === 0];
    if (copy?.revision !== last) running?.abort();
    last = copy?.revision;
    clearTimeout(timer);
    if (copy?.revision.edit && saved) timer = setTimeout(() => keepResult(copy, copy.revision), pause(copy.text));
  });
}
