import type { Heading, Row } from "../engine/protocol";
import { say, t } from "../i18n";
import { Button, classes, Icon } from "../styles";
import { splitFigure, withMinus } from "./figures";
import type { Links, Pick } from "./pick";

/** What all rows of a table share. */
export interface Layout {
  headings: Heading[];
  tails: number[];
  actions: boolean;
}

/** Text of more letters than any name or figure has. */
export const isProse = (text: string) => text.length > 32;

interface RowProps extends Layout {
  row: Row | undefined;
  index: number;
  links: Links;
  /** Whether the Tab key stops at this row. */
  stop: boolean;
  onActive: (index: number) => void;
}

/** Whether a row is about what is picked: the same point or, without one, the same row. */
function standsFor(own: Pick, picked: Pick): boolean {
  const [a, b] = [own.typed ?? own, picked.typed ?? picked];
  const sameRow = a.row >= 0 && a.sheet === b.sheet && a.row === b.row;
  if (!own.point || !picked.point) return sameRow;
  return own.point === picked.point && (sameRow || !(own.typed && picked.typed));
}

export function RowView({ row, index, headings, tails, actions, links, stop, onActive }: RowProps) {
  const { sheet, picked, onPick, onPlace, onAction } = links;
  const { cells = [], place, point, flag, action } = row ?? {};
  const own: Pick = place?.sheet === sheet ? { sheet, row: place.row, point } : { sheet, row: -1, point, typed: place };
  const lit = !!picked && standsFor(own, picked);
  const light = () => {
    onActive(index);
    if (point || place) onPick?.(own);
  };
  const tabIndex = stop ? 0 : -1;
  const marks = { good: t("Good"), bad: t("At fault"), off: t("Switched off") };
  const first = (
    <>
      {say(cells[0])}
      {(flag === "good" || flag === "bad" || flag === "off") && (
        <span class="r-mark" role="img" aria-label={marks[flag]} title={marks[flag]}>
          <Icon name={flag === "good" ? "check" : flag === "bad" ? "warning" : "off"} />
        </span>
      )}
    </>
  );
  const go = (event: Event) => {
    if (!place || !onPlace) return;
    event.stopPropagation();
    onPlace(place);
  };
  return (
    <tr class={classes("r-row", flag && `r-${flag}`, lit && "r-lit")} aria-rowindex={index + 2} onClick={light}>
      {headings.map(({ numeric }, column) => (
        <td key={column} class={classes(numeric && "r-figure", isProse(say(cells[column])) && "r-prose")}>
          {column > 0 || (numeric && !flag && !place) ? (
            <Cell text={say(cells[column])} numeric={numeric} tail={tails[column] ?? 0} />
          ) : place || point || action ? (
            <button
              type="button"
              class={classes("r-lead", place && onPlace && "r-link")}
              tabIndex={tabIndex}
              aria-label={say(cells[0]) ? undefined : t("Go to the cell")}
              title={place && onPlace && t("Go to the cell")}
              onFocus={(event) => event.currentTarget.matches(":focus-visible") && light()}
              onClick={go}
            >
              {first}
            </button>
          ) : (
            first
          )}
        </td>
      ))}
      {actions && (
        <td class="r-action">
          {action && (
            <Button
              look="quiet"
              tabIndex={tabIndex}
              onClick={(event) => {
                event.stopPropagation();
                onAction?.(action.id);
              }}
            >
              {say(action.label)}
            </Button>
          )}
        </td>
      )}
    </tr>
  );
}

function Cell({ text, numeric, tail }: { text: string; numeric: boolean; tail: number }) {
  if (!numeric) return <>{text}</>;
  if (!tail || !/\d/.test(text)) return <>{withMinus(text)}</>;
  const [head, rest] = splitFigure(withMinus(text));
  return (
    <>
      {head}
      <span class="r-tail" style={{ minWidth: `${tail}ch` }}>
        {rest}
      </span>
    </>
  );
}
