import type { ComponentChild } from "preact";
import { useId, useMemo, useRef } from "preact/hooks";
import type { Order, Panel, Report, Row, Tab } from "../engine/protocol";
import { say } from "../i18n";
import { ChartView } from "./chart";
import { Actions } from "./findings";
import type { Links } from "./pick";
import { Steps } from "./steps";
import { TableView } from "./table";

interface Props extends Links {
  report: Pick<Report, "tabs">;
  panel: Panel;
  onTab: (id: string) => void;
  /** Stands above the steps. */
  study?: ComponentChild;
  /** Fetches rows of the very job that the panel was made from. */
  fetchRows: (order: Order, from: number, count: number) => Promise<Row[]>;
}

/** The same links for as long as they mean the same, so that rows that have not changed are not drawn again. */
function useSteady(links: Links): Links {
  const latest = useRef(links);
  latest.current = links;
  const { sheet, picked, onPick, onPlace, onAction } = links;
  return useMemo(
    () => ({
      sheet,
      picked,
      onPick: onPick && ((pick) => latest.current.onPick?.(pick)),
      onPlace: onPlace && ((place) => latest.current.onPlace?.(place)),
      onAction: onAction && ((id) => latest.current.onAction?.(id)),
    }),
    [sheet, JSON.stringify(picked), !onPick, !onPlace, !onAction],
  );
}

/** A sheet's tabs, and the tables, charts and steps of the open one. */
export function Results({ report: { tabs }, panel, onTab, fetchRows, study, ...given }: Props) {
  const links = useSteady(given);
  const id = useId();
  const tabbed = tabs.length > 1;
  const roles = tabbed ? ({ role: "tabpanel", "aria-labelledby": `${id}-${panel.tab}` } as const) : {};
  return (
    <div class="r-results">
      {tabbed && <Tabs id={id} tabs={tabs} open={panel.tab} onTab={onTab} />}
      <div class="r-panel" key={`${links.sheet} ${panel.tab}`} {...roles}>
        <Actions actions={panel.actions} onAction={links.onAction} />
        {panel.charts.map((chart, i) => (
          <ChartView key={i} chart={chart} />
        ))}
        {panel.tables.map((table, index) => (
          <TableView
            key={`${index} ${table.title.key} ${table.headings.length}`}
            table={table}
            links={links}
            fetchRows={(sorting, from, count) => fetchRows({ tab: panel.tab, table: index, ...sorting }, from, count)}
          />
        ))}
        {panel.steps.length > 0 && study}
        {panel.steps.length > 0 && <Steps steps={panel.steps} links={links} />}
      </div>
    </div>
  );
}

function Tabs({ id, tabs, open, onTab }: { id: string; tabs: Tab[]; open: string; onTab: Props["onTab"] }) {
  const onKeyDown = (event: KeyboardEvent, at: number) => {
    const to = { ArrowRight: (at + 1) % tabs.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const button = [...((event.target as Element).parentElement?.querySelectorAll("button") ?? [])].at(to);
    button?.focus();
    button?.click();
  };
  return (
    <div class="r-tabs" role="tablist">
      {tabs.map((tab, i) => (
        <button
          key={tab.id}
          id={`${id}-${tab.id}`}
          type="button"
          role="tab"
          aria-selected={tab.id === open}
          tabIndex={tab.id === open ? 0 : -1}
          onClick={() => onTab(tab.id)}
          onKeyDown={(event) => onKeyDown(event, i)}
        >
          {say(tab.title)}
        </button>
      ))}
    </div>
  );
}
