// Whether the page around an embed is light or dark. Every generator marks that differently, so the colours are asked.

let pixel: CanvasRenderingContext2D | null | undefined;

/** The lightness and opacity, from 0 to 1, of a colour in any notation. */
function weigh(colour: string): { lightness: number; opacity: number } {
  pixel ??= Object.assign(document.createElement("canvas"), { width: 1, height: 1 }).getContext("2d", {
    willReadFrequently: true,
  });
  if (!pixel) return { lightness: 0, opacity: 0 };
  pixel.clearRect(0, 0, 1, 1);
  pixel.fillStyle = colour;
  pixel.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0, alpha = 0] = pixel.getImageData(0, 0, 1, 1).data;
  return { lightness: (0.3 * red + 0.59 * green + 0.11 * blue) / 255, opacity: alpha / 255 };
}

/** By the nearest solid background or, on a page with none, by the colour of its text. */
export function themeAround(element: Element): "light" | "dark" {
  for (let outer = element.parentElement; outer; outer = outer.parentElement) {
    const { lightness, opacity } = weigh(getComputedStyle(outer).backgroundColor);
    if (opacity > 0.5) return lightness < 0.5 ? "dark" : "light";
  }
  return weigh(getComputedStyle(element).color).lightness > 0.5 ? "dark" : "light";
}

/** Calls back when the page may have changed its colours, until the signal aborts. */
export function watchPage(element: Element, changed: () => void, signal: AbortSignal): void {
  const observer = new MutationObserver(changed);
  for (let outer = element.parentElement; outer; outer = outer.parentElement)
    observer.observe(outer, { attributes: true });
  signal.addEventListener("abort", () => observer.disconnect());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed, { signal });
  // Some pages fade to their new colours, and some fetch them.
  const ofAncestor = ({ target }: Event) => target !== element && (target as Node).contains(element);
  document.addEventListener("transitionend", (event) => ofAncestor(event) && changed(), { signal });
  document.addEventListener("load", changed, { signal, capture: true });
}
