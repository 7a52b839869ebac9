// Naming the open job, and sharing it.
import { useState } from "preact/hooks";
import { optionText } from "../editor/option-field";
import { t } from "../i18n";
import type { Workbook } from "../job";
import { escaped } from "../job/text";
import * as library from "../library";
import { useReply } from "../reply";
import { Button, Dialog, toast } from "../styles";
import { FormDialog } from "./form-dialog";
import { sendBackup } from "./job-files";
import { attempt, closeDialog } from "./overlay";

export function RenameDialog({ book }: { book: Workbook }) {
  const [title, setTitle] = useState(optionText(book, -1, "title"));
  const rename = () => {
    book.setOption(-1, "title", escaped(title.trim()));
    closeDialog();
  };
  return (
    <FormDialog title={t("Rename the job")} action={t("Rename")} onSubmit={rename}>
      <label class="field">
        <span class="label">{t("Title")}</span>
        <input
          class="input"
          data-autofocus
          value={title}
          onFocus={(event) => event.currentTarget.select()}
          onInput={(event) => setTitle(event.currentTarget.value)}
        />
      </label>
    </FormDialog>
  );
}

/** Mail programs and chats break links that are much longer. */
const LONG_LINK = 8000;

export function ShareDialog({ book }: { book: Workbook }) {
  const text = book.text.value;
  const link = useReply(() => library.shareLink(text), text).reply ?? "";
  const copy = async () => {
    await navigator.clipboard.writeText(link || (await library.shareLink(text)));
    closeDialog();
    toast(t("The link is copied."));
  };
  const footer = (
    <>
      <Button icon="share" onClick={() => attempt(sendBackup(text))}>
        {t("Send as a file")}
      </Button>
      {navigator.clipboard && (
        <Button look="primary" icon="copy" data-autofocus onClick={() => attempt(copy())}>
          {t("Copy the link")}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={t("Share a link")} onClose={closeDialog} footer={footer}>
      <p>
        {t(
          "The link holds the whole job as it is now. Nothing is uploaded, and whoever opens it gets a copy of their own.",
        )}
      </p>
      <input
        class="input"
        readOnly
        aria-label={t("Link")}
        value={link}
        onFocus={(event) => event.currentTarget.select()}
      />
      {link.length > LONG_LINK && (
        <p class="hint">{t("This link is long, and some programs will cut it short. The file is safer.")}</p>
      )}
    </Dialog>
  );
}
