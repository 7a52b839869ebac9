import { useId, useState } from "preact/hooks";
import { call } from "../engine";
import { t } from "../i18n";
import type { Workbook } from "../job";
import { namesLike } from "../job/names";
import { toast, verbatim } from "../styles";
import { FormDialog } from "./form-dialog";
import { attempt, closeDialog } from "./overlay";

const MOST_SUGGESTED = 50;

/** Gives a point another name in every sheet. A name that is in use is a question, since that joins two points. */
export function RenamePointDialog({ book }: { book: Workbook }) {
  const list = useId();
  const [selected] = useState(book.selected.value?.point);
  const [names, setNames] = useState({ from: selected ?? "", to: "" });
  const [obstacle, setObstacle] = useState<"taken" | "unknown">();
  const [from, to] = [names.from.trim(), names.to.trim()];
  const rename = async (text: string) => {
    const renamed = await call("rename-point", { text, from, to, merge: obstacle === "taken" });
    if (renamed.count === 0) setObstacle("unknown");
    else if (renamed.taken) setObstacle("taken");
    else {
      closeDialog();
      toast(t("“{from}” is now “{to}” in every sheet.", { from, to }));
    }
    return renamed;
  };
  const input = (which: "from" | "to", label: string) => (
    <label class="field">
      <span class="label">{label}</span>
      <input
        class="input"
        {...verbatim}
        list={which === "from" ? list : undefined}
        data-autofocus={which === (selected ? "to" : "from") || undefined}
        value={names[which]}
        onInput={({ currentTarget: { value } }) => {
          setNames({ ...names, [which]: value });
          setObstacle(undefined);
        }}
      />
    </label>
  );
  return (
    <FormDialog
      title={t("Rename a point")}
      action={obstacle === "taken" ? t("Make them one point") : t("Rename")}
      disabled={!from || !to || from === to}
      onSubmit={() => attempt(book.rewrite(rename))}
    >
      {input("from", t("Point"))}
      {input("to", t("New name"))}
      <datalist id={list}>
        {namesLike(book.job.value.sheets, book.catalogue, from, MOST_SUGGESTED).map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      {obstacle && (
        <p class="remark warning" role="alert">
          {obstacle === "taken"
            ? t(
                "There is a point “{to}” already. If “{from}” is the same mark, make them one; if not, choose another name.",
                { from, to },
              )
            : t("This job has no point “{from}”. Names are case-sensitive.", { from })}
        </p>
      )}
    </FormDialog>
  );
}
