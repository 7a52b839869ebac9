/** Passing a longer job to a worker takes a noticeable part of a frame. */
const LONG_TEXT = 50_000;

/** In ms. A page that is hidden meanwhile gets no frame. */
const LONGEST_WAIT = 100;

/** For a long job, resolves once the key that changed it has been painted; for a short one there is no wait. */
export function afterPaint(text: string): Promise<void> | undefined {
  if (text.length < LONG_TEXT || document.hidden) return undefined;
  return new Promise((resolve) => {
    setTimeout(resolve, LONGEST_WAIT);
    requestAnimationFrame(() => setTimeout(resolve));
  });
}
