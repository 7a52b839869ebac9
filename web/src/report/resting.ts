import type { RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

/** In ms: a pause in typing. */
const PAUSE = 300;

/** Follows a value at once while an element is in view or `urgent`, and otherwise once the value has come to rest. */
export function useRested<T>(value: T, element: RefObject<HTMLElement | null>, urgent: boolean): T {
  const [inView, setInView] = useState(true);
  const [, redraw] = useState(0);
  const shown = useRef(value);
  if (inView || urgent) shown.current = value;
  useEffect(() => {
    const observer = new IntersectionObserver((changes) => setInView(changes.at(-1)?.isIntersecting ?? true));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  useEffect(() => {
    if (shown.current === value) return;
    const timer = setTimeout(() => {
      shown.current = value;
      redraw((count) => count + 1);
    }, PAUSE);
    return () => clearTimeout(timer);
  }, [value]);
  return shown.current;
}
