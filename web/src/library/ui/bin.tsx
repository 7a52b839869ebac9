import { t } from "../../i18n";
import { Button, Dialog } from "../../styles";
import { undelete } from "../jobs";
import { binned } from "../state";
import { JobRow } from "./job-row";
import { type DialogProps, when } from "./words";

export function BinDialog({ onClose }: DialogProps) {
  return (
    <Dialog title={t("Bin")} onClose={onClose}>
      <p class="hint">
        {binned.value.length > 0
          ? t("Deleted jobs wait here until you erase them. Erasing a job frees its room.")
          : t("The bin is empty. A job that you delete waits here until you erase it.")}
      </p>
      {binned.value.length > 0 && (
        <ul class="library-jobs">
          {binned.value.map((entry) => (
            <JobRow key={entry.id} entry={entry} detail={t("Deleted {time}", { time: when(entry.deleted ?? 0) })}>
              <Button icon="undo" onClick={() => undelete(entry.id)}>
                {t("Put back")}
              </Button>
            </JobRow>
          ))}
        </ul>
      )}
    </Dialog>
  );
}
