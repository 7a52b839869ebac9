// Prints the core's HTML report from within the page. The security policy allows neither frames nor style elements,
// so the report goes into a shadow root with a constructed style sheet, and on paper it takes the page's place.
import { call } from "../engine";
import { fromBase64 } from "../engine/bytes";
import { entries, language, t } from "../i18n";
import type { Workbook } from "../job";
import { toast } from "../styles";
import swap from "./swap.css?text";

/** A report that takes longer than this, in milliseconds, is announced. */
const PATIENCE = 700;

let withdraw: (() => void) | undefined;

function styleSheet(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

/** Puts a report where only a printer sees it, and returns its title and how to take it away. */
function stage(html: string): { title: string; remove: () => void } {
  // The style element is cut out first: even parsing it would breach the policy.
  const [head, css = "", body] = html.split(/<\/?style>/);
  const parsed = new DOMParser().parseFromString(`${head}${body}`, "text/html");
  const host = Object.assign(document.createElement("div"), { className: "printout" });
  const root = host.attachShadow({ mode: "open" });
  const styles = styleSheet(css);
  root.adoptedStyleSheets = [styles];
  root.append(...parsed.body.children);

  const pageRules = [...styles.cssRules].filter((rule) => rule instanceof CSSPageRule);
  const outer = styleSheet(swap + pageRules.map((rule) => rule.cssText).join(""));
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, outer];
  document.body.append(host);
  const remove = () => {
    host.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== outer);
  };
  return { title: parsed.title, remove };
}

export async function printJob(book: Workbook): Promise<void> {
  const text = book.text.peek();
  const request = { text, format: "html", dictionary: entries(), language: language.peek() };
  const waiting = setTimeout(() => toast(t("Preparing the report…")), PATIENCE);
  const { data } = await call("export", request, { latest: "print" }).finally(() => clearTimeout(waiting));
  if (book.text.peek() !== text) return printJob(book);

  withdraw?.();
  const { title, remove } = stage(new TextDecoder().decode(fromBase64(data ?? "")));
  // Phones lay out their pages after "afterprint", so the report stays for as long as it is true.
  const unsubscribe = book.text.subscribe((now) => now !== text && withdraw?.());
  withdraw = () => {
    withdraw = undefined;
    unsubscribe();
    remove();
  };

  // Browsers name the PDF after the document's title.
  const pageTitle = document.title;
  document.title = title;
  addEventListener("afterprint", () => Object.assign(document, { title: pageTitle }), { once: true });
  print();
}
