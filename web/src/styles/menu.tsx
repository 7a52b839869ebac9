import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, type ButtonProps, classes } from "./button";
import { Icon, type IconName } from "./icon";

const margin = 8;

interface PopupProps {
  /** What it hangs from, in the window's coordinates. */
  anchor: Pick<DOMRect, "left" | "top" | "bottom">;
  label?: string;
  onClose: () => void;
  children: ComponentChildren;
}

/** A menu, open for as long as it is rendered. Choosing an item closes it, unless that is a tick. */
export function Popup({ anchor, label, onClose, children }: PopupProps) {
  const popup = useRef<HTMLDialogElement>(null);
  const items = () => [...(popup.current?.querySelectorAll<HTMLElement>(".menu-item:not(:disabled)") ?? [])];
  const close = () => {
    popup.current?.close(); // gives the focus back before the item acts
    onClose();
  };
  useLayoutEffect(() => {
    const element = popup.current;
    if (!element) return;
    element.showModal();
    const [below, above] = [innerHeight - anchor.bottom - 2 * margin, anchor.top - 2 * margin];
    const upwards = element.offsetHeight > below && above > below;
    element.style.maxHeight = `${upwards ? above : below}px`;
    element.style.top = `${upwards ? anchor.top - element.offsetHeight - 4 : anchor.bottom + 4}px`;
    element.style.left = `${Math.max(margin, Math.min(anchor.left, innerWidth - element.offsetWidth - margin))}px`;
  }, [anchor]);
  const onKeyDown = (event: KeyboardEvent) => {
    const all = items();
    const at = all.indexOf(event.target as HTMLElement);
    const to = { ArrowDown: (at + 1) % all.length, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
    event.stopPropagation();
    if (to !== undefined) all.at(to)?.focus();
    else if (event.key === "Tab") close();
    else return;
    event.preventDefault();
  };
  const onClick = ({ target, clientX: x, clientY: y }: MouseEvent) => {
    const box = popup.current?.getBoundingClientRect();
    const outside = target === popup.current && box && (x < box.left || x > box.right || y < box.top || y > box.bottom);
    if (outside || (target as Element).closest(".menu-item:not([role=menuitemcheckbox])")) close();
  };
  return (
    <dialog
      ref={popup}
      class="menu"
      aria-label={label}
      onCancel={onClose}
      onKeyDown={onKeyDown}
      onClickCapture={onClick}
    >
      <div role="menu" aria-label={label}>
        {children}
      </div>
    </dialog>
  );
}

/** A button that opens a menu of its children. */
export function Menu({ text, children, ...button }: ButtonProps & { text?: ComponentChildren }) {
  const [anchor, setAnchor] = useState<DOMRect>();
  return (
    <>
      <Button
        look="quiet"
        {...button}
        aria-haspopup="menu"
        aria-expanded={!!anchor}
        onClick={(event) => setAnchor(event.currentTarget.getBoundingClientRect())}
      >
        {text}
      </Button>
      {anchor && (
        <Popup
          anchor={anchor}
          label={button.label ?? String(button.title ?? text)}
          onClose={() => setAnchor(undefined)}
        >
          {children}
        </Popup>
      )}
    </>
  );
}

interface ItemProps {
  icon?: IconName;
  /** A shortcut or a date, on the right. */
  hint?: string;
  /** Makes the item a tick, or with `radio` one of a set. */
  checked?: boolean;
  radio?: boolean;
  danger?: boolean;
  disabled?: boolean;
  onSelect: () => void;
  children: ComponentChildren;
}

export function MenuItem({ icon = "none", hint, checked, radio, danger, disabled, onSelect, children }: ItemProps) {
  const state =
    checked === undefined
      ? ({ role: "menuitem" } as const)
      : ({ role: radio ? "menuitemradio" : "menuitemcheckbox", "aria-checked": checked } as const);
  return (
    <button
      type="button"
      class={classes("menu-item", danger && "danger")}
      disabled={disabled}
      onClick={onSelect}
      {...state}
    >
      <Icon name={checked ? "check" : icon} />
      <span>{children}</span>
      {hint && <small>{hint}</small>}
    </button>
  );
}
