import { useState } from "preact/hooks";
import { t } from "../i18n";
import { Button } from "../styles";

/** Unfolding shows this many more at a time, so that thousands never reach the page at once. */
const MORE = 200;

/** The start of a long list, and the button that shows more or fewer. A mere two more are not worth folding. */
export function useFold<T>(items: T[], first: number) {
  const [extra, setExtra] = useState(0);
  const long = items.length > first + 2;
  const shown = long ? items.slice(0, first + extra) : items;
  const hidden = items.length - shown.length;
  const toggle = long && (
    <Button
      look="quiet"
      class="r-fold"
      icon={hidden ? "down" : "up"}
      onClick={() => setExtra(hidden ? extra + MORE : 0)}
    >
      {hidden ? t("Show {count} more", { count: Math.min(hidden, MORE) }) : t("Show fewer")}
    </Button>
  );
  return { shown, toggle };
}
