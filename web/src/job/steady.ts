import { computed, type ReadonlySignal } from "@preact/signals";

/** A computed value that stays the same object while its content does, so that a key redraws only what it changed. */
export function steady<T>(compute: () => T): ReadonlySignal<T> {
  let last: { value: T; content: string | undefined } | undefined;
  return computed(() => {
    const value = compute();
    const content = JSON.stringify(value);
    if (!last || last.content !== content) last = { value, content };
    return last.value;
  });
}
