// "Before you leave": all that should be looked at while it can still be measured again.
import type { ComponentChildren } from "preact";
import { call, type Leaving, type Place, type UncheckedPoint } from "../engine";
import { say, t } from "../i18n";
import type { Workbook } from "../job";
import { sheetName } from "../job/titles";
import { useReply } from "../reply";
import { withMinus } from "../report/figures";
import { useFold } from "../report/fold";
import { Button, Dialog, Icon, type IconName } from "../styles";
import { sendBackup } from "./job-files";
import { attempt, closeDialog } from "./overlay";
import { goTo } from "./places";

interface Finding {
  place: Place;
  text: string;
}

const FIRST_FINDINGS = 6;

interface GroupProps {
  book: Workbook;
  icon: IconName;
  title: string;
  findings: Finding[];
}

function Group({ book, icon, title, findings }: GroupProps) {
  const { shown, toggle } = useFold(findings, FIRST_FINDINGS);
  if (findings.length === 0) return null;
  const visit = (place: Place) => {
    closeDialog();
    setTimeout(goTo, 0, book, place); // once this dialog has given the focus back
  };
  return (
    <section>
      <h3 class="eyebrow">{title}</h3>
      <ul class="entries findings">
        {shown.map(({ place, text }, i) => (
          <li key={i}>
            <button type="button" class="entry" onClick={() => visit(place)}>
              <Icon name={icon} />
              <span class="entry-text">
                <span>{text}</span>
                <small>{sheetName(book, place.sheet)}</small>
              </span>
              <Icon name="right" />
            </button>
          </li>
        ))}
      </ul>
      {toggle}
    </section>
  );
}

/** Every name, in one finding for each sheet. */
function bySheet(points: UncheckedPoint[]): Finding[] {
  const found = new Map<number, Finding>();
  for (const { name, place } of points) {
    const earlier = found.get(place.sheet);
    found.set(place.sheet, { place: earlier?.place ?? place, text: earlier ? `${earlier.text}, ${name}` : name });
  }
  return [...found.values()];
}

function Banner({ tone, children }: { tone: "pass" | "fail" | "unchecked"; children: ComponentChildren }) {
  return (
    <div class={`r-banner r-${tone}`}>
      <Icon name={tone} />
      <strong>{children}</strong>
    </div>
  );
}

function Review({ book, leaving: { errors, failed, sheets, points } }: { book: Workbook; leaving: Leaving }) {
  const [positions, heights] = [points.filter((p) => p.position), points.filter((p) => !p.position)];
  const passed = book.view.value?.sheets.some(({ verdict }) => verdict === "pass");
  const checks = failed.map(({ label, actual, limit, place }) => ({
    place,
    text: t("{check}: {actual} of {limit} allowed", { check: say(label), actual: withMinus(actual), limit }),
  }));
  return (
    <>
      {errors.length + failed.length > 0 ? (
        <Banner tone="fail">{t("Put these right while you can still measure")}</Banner>
      ) : sheets.length + points.length > 0 ? (
        <Banner tone="unchecked">{t("No check has failed, but some work has none")}</Banner>
      ) : passed ? (
        <Banner tone="pass">{t("Every check has passed, and every point has one")}</Banner>
      ) : (
        <Banner tone="unchecked">{t("There is nothing to check in this job yet")}</Banner>
      )}
      <Group book={book} icon="fail" title={t("Failed checks: {count}", { count: failed.length })} findings={checks} />
      <Group
        book={book}
        icon="fail"
        title={t("Mistakes: {count}", { count: errors.length })}
        findings={errors.map(({ place, message }) => ({ place, text: say(message) }))}
      />
      <Group
        book={book}
        icon="unchecked"
        title={t("Unchecked sheets: {count}", { count: sheets.length })}
        findings={sheets.map(({ place, reason }) => ({ place, text: say(reason) }))}
      />
      <Group
        book={book}
        icon="unchecked"
        title={t("Points that nothing checks: {count}", { count: positions.length })}
        findings={bySheet(positions)}
      />
      <Group
        book={book}
        icon="unchecked"
        title={t("Heights that nothing checks: {count}", { count: heights.length })}
        findings={bySheet(heights)}
      />
    </>
  );
}

export function LeavingDialog({ book }: { book: Workbook }) {
  const text = book.text.value;
  const { reply: leaving, failure } = useReply(() => call("leaving", { text }, { latest: "leaving" }), text);
  const footer = (
    <>
      <p class="hint spacer">{t("Until you send it, the job is on this device alone.")}</p>
      <Button look="primary" icon="share" onClick={() => attempt(sendBackup(text))}>
        {t("Send a backup")}
      </Button>
    </>
  );
  return (
    <Dialog class="settings" title={t("Before you leave")} onClose={closeDialog} footer={footer}>
      {leaving ? (
        <Review book={book} leaving={leaving} />
      ) : (
        <p>
          {failure
            ? t("The computation failed, and your job is untouched: {reason}", { reason: failure })
            : t("Computing…")}
        </p>
      )}
    </Dialog>
  );
}
