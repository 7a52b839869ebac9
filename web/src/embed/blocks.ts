// Finds jobs in the code blocks that documentation generators write.

/** Line numbers, copy buttons and the like, which generators put among the code. */
const TRIMMINGS = "button,nav,script,style,.linenos,.lineno,.line-numbers-rows,.ln,[aria-hidden=true]";

/** The text of a block as its author typed it. */
export function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || node.matches(TRIMMINGS)) return "";
  const text = node.localName === "br" ? "\n" : [...node.childNodes].map(textOf).join("");
  const isLine = node.localName === "div" || node.localName === "p";
  return isLine && !text.endsWith("\n") ? `${text}\n` : text;
}

export function holdsJob(pre: Element): boolean {
  if (pre.closest(".no-backsight,backsight-calc,[contenteditable]") || pre.querySelector(".no-backsight")) return false;
  if (!pre.textContent?.includes("backsight")) return false;
  return pre.classList.contains("backsight") || /^\s*backsight:\s*1[^\S\n]*(\n|$)/.test(textOf(pre));
}

/** A block together with the frames that its generator put round it and nothing else. */
export function frameOf(pre: HTMLElement): HTMLElement {
  let frame = pre.closest<HTMLElement>(".highlighttable,.lntable,.rouge-table") ?? pre;
  for (let outer = frame.parentElement; outer; outer = frame.parentElement) {
    const inner = frame;
    const alone = [...outer.childNodes].every((child) => child === inner || !textOf(child).trim());
    if (!alone || !/highlight|language-|code-?(block|toolbar)|sourcecode/i.test(outer.className)) break;
    frame = outer;
  }
  return frame;
}
