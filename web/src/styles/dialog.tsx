import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../i18n";
import { Button, classes } from "./button";

interface Props {
  title: string;
  /** Called on Escape, the close button and a press outside. The owner then stops rendering the dialog. */
  onClose: () => void;
  wide?: boolean;
  class?: string;
  /** The buttons at the foot, the main one last. */
  footer?: ComponentChildren;
  children: ComponentChildren;
}

/** A modal dialog, open for as long as it is rendered. The element with `data-autofocus` gets the focus. */
export function Dialog({ title, onClose, wide, class: extra, footer, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    (element?.querySelector<HTMLElement>("[data-autofocus]") ?? element?.querySelector(".dialog-body"))?.focus();
    return () => element?.close(); // gives the focus back
  }, []);
  return (
    <dialog
      ref={dialog}
      class={classes("dialog", wide && "wide", extra)}
      aria-labelledby={heading}
      onCancel={(event) => {
        event.preventDefault(); // it stays open until its owner is done with it
        onClose();
      }}
      onMouseDown={(event) => event.target === dialog.current && onClose()}
    >
      <header>
        <h2 id={heading}>{title}</h2>
        <Button look="quiet" icon="close" label={t("Close")} onClick={onClose} />
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a body that scrolls must be reachable by keyboard */}
      <div class="dialog-body stack" tabIndex={0}>
        {children}
      </div>
      {footer && <footer>{footer}</footer>}
    </dialog>
  );
}
