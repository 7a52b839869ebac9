import { useState } from "preact/hooks";
import { call, type Preset } from "../engine";
import { phrase, t } from "../i18n";
import type { Workbook } from "../job";
import { named } from "../job/model";
import { Button, Dialog } from "../styles";
import { openExample } from "./jobs";
import { attempt, closeDialog } from "./overlay";
import { Diagram, grouped } from "./pictures";
import { matches, Search } from "./search";
import { addSheet } from "./sheets";

function search(book: Workbook, query: string): Preset[] {
  const inTitle = (p: Preset) => matches(query, p.title, phrase(p.title));
  const found = book.catalogue.presets.filter((p) => {
    const words = [p.title, p.subtitle, p.group, named(book.catalogue.kinds, p.kind)?.summary ?? ""];
    return matches(query, p.kind, ...words, ...words.map(phrase));
  });
  return [...found.filter(inTitle), ...found.filter((p) => !inTitle(p))];
}

/** Every calculator. A card adds a blank sheet to the job or opens the solved example, whichever was the purpose. */
export function Shelf({ book, purpose }: { book: Workbook; purpose: "add" | "browse" }) {
  const [query, setQuery] = useState("");
  const found = search(book, query);
  const add = (preset: Preset) => {
    closeDialog();
    attempt(
      call("parse", { text: preset.blank }).then(({ job: { sheets } }) => sheets[0] && addSheet(book, sheets[0])),
    );
  };
  const open = (preset: Preset) => {
    closeDialog();
    attempt(openExample(preset.id));
  };
  const [main, other] = purpose === "add" ? [add, open] : [open, add];
  const otherLabel = (title: string) =>
    purpose === "add"
      ? t("Open the example of “{title}”", { title })
      : t("Add a blank “{title}” to this job", { title });
  return (
    <Dialog wide class="shelf" title={purpose === "add" ? t("Add a sheet") : t("Calculators")} onClose={closeDialog}>
      <div class="shelf-head">
        <Search
          label={t("Search the calculators")}
          query={query}
          onQuery={setQuery}
          first
          onEnter={() => found[0] && main(found[0])}
        />
        <p class="hint">
          {purpose === "add"
            ? t("It is added at the end, and can use every point above it.")
            : t("Each opens on a solved example that you can type over.")}
        </p>
      </div>
      {found.length === 0 && <p>{t("Nothing matches “{query}”.", { query })}</p>}
      {grouped(found).map(([group, presets]) => (
        <section key={group} class="shelf-group">
          <h3 class="eyebrow">{phrase(group)}</h3>
          <ul class="cards">
            {presets.map((preset) => (
              <li key={preset.id} class="card">
                <button type="button" class="card-main" data-preset={preset.id} onClick={() => main(preset)}>
                  <Diagram preset={preset} />
                  <span>
                    <b>{phrase(preset.title)}</b>
                    <small>{phrase(preset.subtitle)}</small>
                  </span>
                </button>
                <Button
                  look="quiet"
                  icon={purpose === "add" ? "open" : "plus"}
                  label={otherLabel(phrase(preset.title))}
                  onClick={() => other(preset)}
                />
              </li>
            ))}
          </ul>
        </section>
      ))}
    </Dialog>
  );
}
