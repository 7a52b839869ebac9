import type { Report, Summary } from "../engine/protocol";
import { say } from "../i18n";
import { classes, Icon } from "../styles";
import { withMinus } from "./figures";
import { unbroken } from "./unbroken";

/** A verdict as a picture, named for screen readers. A sheet with nothing to check has none. */
export function VerdictMark({ summary }: { summary: Summary }) {
  if (summary.neutral) return null;
  const headline = say(summary.headline);
  return (
    <span class={`r-mark r-${summary.verdict}`} role="img" aria-label={headline} title={headline}>
      <Icon name={summary.verdict} />
    </span>
  );
}

/** Ties a figure to its word in ", height 50.910 m", so that the line breaks at the comma. */
const byClause = (answer: string) => answer.replace(/(, \S+) (?=[+−\d])/g, "$1\u00a0");

/** Whether the work is good, and the answer. `compact` keeps the verdict to one line. */
export function Verdict({ report, compact }: { report: Report; compact?: boolean }) {
  const { verdict, neutral, headline } = report.summary;
  const [detail, type, answer] = [say(report.detail), say(report.type), say(report.answer)];
  return (
    <div class={classes("r-verdict", neutral ? "r-neutral" : `r-${verdict}`, compact && "r-compact")} role="status">
      {neutral ? (
        <p class={classes("r-quiet", !!answer && "visually-hidden")}>{say(headline)}</p>
      ) : (
        <div class="r-banner">
          <Icon name={verdict} />
          <p>
            <strong>{say(headline)}</strong> <span class="r-detail">{unbroken(withMinus(detail))}</span>
          </p>
        </div>
      )}
      {(answer || type) && (
        <p class="r-answer">
          {answer && <strong>{unbroken(byClause(withMinus(answer)))}</strong>} {type && <span>{type}</span>}
        </p>
      )}
    </div>
  );
}
