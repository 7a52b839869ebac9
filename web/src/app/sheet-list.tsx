import { useComputed } from "@preact/signals";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Summary } from "../engine";
import { t } from "../i18n";
import type { Workbook } from "../job";
import { same } from "../job/model";
import { namesIn } from "../job/names";
import { steady } from "../job/steady";
import { captionOf, kindTitle } from "../job/titles";
import { VerdictMark } from "../report";
import { Icon } from "../styles";
import { matches, Search } from "./search";
import { moveSheet } from "./sheets";

/** Fewer sheets are taken in at a glance: they need neither folding nor a search. */
const SHORTEST_RUN = 4;
const FEWEST_SEARCHED = 6;

const DRAGGED = "application/x-backsight-sheet";

interface Item {
  index: number;
  kind: string;
  caption: string;
  summary?: Summary;
}

interface ListProps {
  book: Workbook;
  onChosen: () => void;
}

const gravity = ({ summary: s }: Item) =>
  s ? [!s.neutral, !s.neutral && s.verdict !== "pass", s.errors > 0, s.verdict === "fail"].lastIndexOf(true) : -1;

function SheetEntry({ book, onChosen, item, open }: ListProps & { item: Item; open: boolean }) {
  const { index, kind, caption, summary } = item;
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (open) button.current?.scrollIntoView({ block: "nearest" });
  }, [open]);
  const choose = () => {
    book.show(index);
    onChosen();
  };
  const onDrop = ({ dataTransfer }: DragEvent) => {
    if (dataTransfer?.types.includes(DRAGGED)) moveSheet(book, Number(dataTransfer.getData(DRAGGED)), index);
  };
  return (
    <li>
      <button
        ref={button}
        type="button"
        class="entry"
        aria-current={open}
        draggable
        onClick={choose}
        onDragStart={(event) => event.dataTransfer?.setData(DRAGGED, String(index))}
        onDragOver={(event) => event.dataTransfer?.types.includes(DRAGGED) && event.preventDefault()}
        onDrop={onDrop}
      >
        <span class="entry-number">{index + 1}</span>
        <span class="entry-text">
          <b>{kind}</b>
          {caption && <small>{caption}</small>}
        </span>
        {summary && <VerdictMark summary={summary} />}
      </button>
    </li>
  );
}

/** Sheets of one kind in a row. Folded, it still shows the open one and the worst verdict. */
function Run({ items, ...list }: ListProps & { items: Item[] }) {
  const [unfolded, setUnfolded] = useState(false);
  const open = list.book.sheet.value;
  const worst = items.reduce((a, b) => (gravity(b) > gravity(a) ? b : a));
  return (
    <li>
      <button type="button" class="entry" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
        <span class="entry-number">
          <Icon name={unfolded ? "down" : "right"} />
        </span>
        <span class="entry-text">
          <b>{worst.kind}</b>
          <small>{t("{count} sheets", { count: items.length })}</small>
        </span>
        {worst.summary && <VerdictMark summary={worst.summary} />}
      </button>
      <ul class="entries run">
        {items.map(
          (item) =>
            (unfolded || item.index === open) && (
              <SheetEntry key={item.index} {...list} item={item} open={item.index === open} />
            ),
        )}
      </ul>
    </li>
  );
}

/** The sheets in runs of one kind, or one by one those that a search finds by title or by a point's name. */
function runsOf(book: Workbook, query: string): Item[][] {
  const { sheets } = book.job.value;
  const summaries = book.view.value?.sheets.length === sheets.length ? book.view.value.sheets : [];
  const runs: Item[][] = [];
  sheets.forEach((sheet, index) => {
    const item = { index, kind: kindTitle(book, sheet), caption: captionOf(book, index), summary: summaries[index] };
    const hasPoint = () => namesIn(sheet, book.catalogue).some((name) => same(name, query));
    if (!query && runs.at(-1)?.[0]?.kind === item.kind) runs.at(-1)?.push(item);
    else if (!query || matches(query, item.kind, item.caption) || hasPoint()) runs.push([item]);
  });
  return runs;
}

export function SheetList(list: ListProps) {
  const { book } = list;
  const [typed, setQuery] = useState("");
  const searchable = useComputed(() => book.job.value.sheets.length >= FEWEST_SEARCHED).value;
  const query = searchable ? typed.trim() : "";
  const runs = useMemo(() => steady(() => runsOf(book, query)), [book, query]).value;
  const entry = (item: Item) => (
    <SheetEntry key={item.index} {...list} item={item} open={item.index === book.sheet.value} />
  );
  return (
    <>
      {searchable && <Search label={t("Find a sheet or point")} query={typed} onQuery={setQuery} />}
      <ul class="entries sheet-list" aria-label={t("Sheets")}>
        {runs.flatMap((run) =>
          run.length < SHORTEST_RUN ? run.map(entry) : <Run key={`run ${run[0]?.index}`} {...list} items={run} />,
        )}
      </ul>
      {query && runs.length === 0 && <p class="hint">{t("Nothing matches “{query}”.", { query })}</p>}
    </>
  );
}
