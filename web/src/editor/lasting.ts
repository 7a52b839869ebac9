import { useEffect, useState } from "preact/hooks";

/** In ms. After such a pause, what makes no sense is no longer taken for half typed. */
export const PAUSE = 1200;

/** In ms. Results that follow within a blink are not dimmed first, which would only flicker. */
export const BLINK = 500;

/** Whether a value has been there, unchanged and not false, for so many ms. */
export function useLasting(value: unknown, ms: number): boolean {
  const [lasted, setLasted] = useState<unknown>();
  useEffect(() => {
    setLasted(undefined);
    const timer = value ? setTimeout(setLasted, ms, value) : undefined;
    return () => clearTimeout(timer);
  }, [value, ms]);
  return !!value && lasted === value;
}
