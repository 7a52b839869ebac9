// Keeps what is typed in an embed from the shortcuts of the page around it.

const COPIED = [
  "key",
  "code",
  "location",
  "repeat",
  "isComposing",
  "ctrlKey",
  "shiftKey",
  "altKey",
  "metaKey",
] as const;

/**
 * Stops each key at the window, before the page's listeners on its way down, and hands the embed a copy that cannot
 * leave its shadow root. The browser still acts on the original, unless the copy is cancelled.
 */
export function confineKeys(isEmbed: (element: Element) => boolean): void {
  const confine = (event: KeyboardEvent) => {
    const [target] = event.composedPath();
    const root = target instanceof Node && target.getRootNode();
    if (!target || !(root instanceof ShadowRoot) || !isEmbed(root.host)) return;
    event.stopImmediatePropagation();
    const keys = Object.fromEntries(COPIED.map((name) => [name, event[name]]));
    // A plain event, because Firefox lets every KeyboardEvent out of a shadow root.
    const copy = Object.assign(new Event(event.type, { bubbles: true, cancelable: true }), keys);
    if (!target.dispatchEvent(copy)) event.preventDefault();
  };
  for (const type of ["keydown", "keypress", "keyup"] as const) addEventListener(type, confine, true);
}
