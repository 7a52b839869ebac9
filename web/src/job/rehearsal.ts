// Does ahead of time what would otherwise hold up the first keys in a job.

import { effect } from "@preact/signals";
import { type ComputeRequest, call } from "../engine";
import { sheetText } from "./text";
import type { Workbook } from "./workbook";

/** Beyond so many rounds, or ms, there is little left to optimise. */
const [MOST_ROUNDS, LONGEST] = [40, 1000];

/** In ms. A job that takes longer has been its own rehearsal, and a key might have to wait for a round of it. */
const SLOW_JOB = 600;

/**
 * Computes a job over and over, until the user changes anything. Browsers optimise WebAssembly only once it has run
 * for a while, and compete with it for the processor meanwhile: the first twenty keys would take twice as long.
 */
async function warmEngine(book: Workbook, request: ComputeRequest): Promise<void> {
  const end = performance.now() + LONGEST;
  for (let round = 0; round < MOST_ROUNDS && !book.stale.value && performance.now() < end; round++) {
    await call("rehearse", request, { background: true }).catch(() => {}); // a real request would report the failure
  }
}

/** A job keeps the text that it came with until its first edit, which then needs every sheet written out. */
async function writeSheets(book: Workbook): Promise<void> {
  const job = book.job.value;
  for (const sheet of job.sheets) {
    await new Promise((resolve) => setTimeout(resolve));
    if (book.job.value !== job) return;
    sheetText(sheet);
  }
}

/** Rehearses after the first results of the visit, and of each job that is opened. */
export function rehearse(book: Workbook): void {
  const start = performance.now();
  let loads = 0;
  effect(() => {
    const answer = book.computation.answer.value;
    if (!answer || loads === book.loads.peek()) return;
    const warming = loads === 0 && performance.now() - start < SLOW_JOB;
    loads = book.loads.peek();
    setTimeout(() => Promise.all([writeSheets(book), warming && warmEngine(book, answer.request)]));
  });
}
