import { diffArrays } from "diff";
import { useMemo } from "preact/hooks";
import { t } from "../../i18n";

/** Unchanged lines shown on each side of a change: enough to tell the row. */
const CONTEXT = 3;
/** Beyond this many changed lines the texts are shown as wholly different, which keeps the comparison instant. */
const MOST_EDITS = 1000;
/** Lines shown of one block of changes. */
const LONGEST_BLOCK = 200;

interface Block {
  kind: "same" | "earlier" | "now";
  lines: string[];
}

/** The writer pads cells to their column's width, so one long value would otherwise change every row. */
const squeezed = (line: string) => line.replace(/\s*\|\s*/g, "|").trim();

function compare(earlier: string, now: string): Block[] {
  const [from, to] = [now, earlier].map((text) => text.trimEnd().split(/\r\n|\r|\n/)) as [string[], string[]];
  const comparator = (a: string, b: string) => a === b || squeezed(a) === squeezed(b);
  const changes = diffArrays(from, to, { comparator, maxEditLength: MOST_EDITS });
  return (
    changes?.map(({ added, removed, value }) => ({
      kind: added ? "earlier" : removed ? "now" : "same",
      lines: value,
    })) ?? [
      { kind: "now", lines: from },
      { kind: "earlier", lines: to },
    ]
  );
}

function shortened({ kind, lines }: Block): string {
  const keep = kind === "same" ? CONTEXT : LONGEST_BLOCK / 2;
  const shown = lines.length > 2 * keep + 1 ? [...lines.slice(0, keep), "⋯", ...lines.slice(-keep)] : lines;
  const sign = { same: " ", earlier: "+", now: "−" }[kind];
  return shown.map((line) => `${sign} ${line}\n`).join("");
}

/** What restoring an earlier text would do to the present one. */
export function TextChanges({ earlier, now }: { earlier: string; now: string }) {
  const blocks = useMemo(() => compare(earlier, now), [earlier, now]);
  if (blocks.every(({ kind }) => kind === "same")) return <p class="hint">{t("The text is the same as it is now.")}</p>;
  const tags = { same: "span", earlier: "ins", now: "del" } as const;
  return (
    <>
      <p class="hint">
        {t(
          "Restoring brings back the lines marked + and takes away those marked −. The present text is kept as a version.",
        )}
      </p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: text that scrolls must be reachable by keyboard */}
      <pre class="library-diff" tabIndex={0}>
        {blocks.map((block, i) => {
          const Tag = tags[block.kind];
          return <Tag key={i}>{shortened(block)}</Tag>;
        })}
      </pre>
    </>
  );
}
