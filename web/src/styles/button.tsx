import type { ComponentProps } from "preact";
import { Icon, type IconName } from "./icon";

export type ButtonProps = Omit<ComponentProps<"button">, "class" | "icon" | "label"> & {
  look?: "primary" | "quiet" | "danger";
  icon?: IconName;
  /** The name and tooltip of a button that shows only an icon. */
  label?: string;
  class?: string;
};

export function Button({ look, icon, label, class: extra, children, ...rest }: ButtonProps) {
  return (
    <button type="button" class={classes("button", look, extra)} aria-label={label} title={label} {...rest}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

/** Joins the class names that apply. */
export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}
