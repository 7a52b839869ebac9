// What a student has typed outlives a look at the answers, and in the page also a reload.
import type { Workbook } from "../job";
import { recall, remember } from "../library/memory";

export type Typed = Record<string, string>;

/** Enough sheets for a term's homework. The oldest go first. */
const MOST_KEPT = 40;

const inMemory = new WeakMap<Workbook, Record<string, Typed>>();

/** Without a job's id, as in an embed, nothing is stored. */
export function keeper(book: Workbook, jobId: string | undefined) {
  const key = `${jobId ?? book.loads.peek()} ${book.sheet.peek()}`;
  const all = (): Record<string, Typed> => ({ ...inMemory.get(book), ...(jobId ? (recall("work") as object) : {}) });
  return {
    read: (): Typed => ({ ...(inMemory.get(book)?.[key] ?? all()[key]) }),
    write(typed: Typed): void {
      const others = Object.entries(all()).filter(([other]) => other !== key);
      const kept = Object.fromEntries([...others.slice(1 - MOST_KEPT), [key, typed]]);
      inMemory.set(book, kept);
      if (jobId) remember("work", kept);
    },
  };
}
