export { Button, classes } from "./button";
export { Dialog } from "./dialog";
export { Icon, type IconName } from "./icon";
export { Menu, MenuItem, Popup } from "./menu";
export { Toasts, toast } from "./toast";
export { verbatim } from "./verbatim";
