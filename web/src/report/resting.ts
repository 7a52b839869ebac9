import type { RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";

/** In ms: a pause in typing. */
const PAUSE = 600;

/** The shares of an element at which more of it is reported to be in view. */
const THRESHOLDS = Array.from({ length: 17 }, (_, i) => i / 16);

/**
 * How much of an element is worth drawing, in pixels from its top: while a value keeps changing, as much as is in view,
 * and once that has come to rest, all of it.
 */
export function useDepth(value: unknown, element: RefObject<HTMLElement | null>): number {
  const [inView, setInView] = useState(Infinity);
  const [rested, setRested] = useState(value);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (changes) => {
        for (const { isIntersecting, intersectionRect, boundingClientRect } of changes)
          setInView(isIntersecting ? intersectionRect.bottom - boundingClientRect.top : 0);
      },
      { threshold: THRESHOLDS },
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  useEffect(() => {
    const timer = setTimeout(setRested, PAUSE, value);
    return () => clearTimeout(timer);
  }, [value]);
  return rested === value ? Infinity : inView;
}
