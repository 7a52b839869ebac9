export { SheetEditor } from "./sheet-editor";
export type { Locked } from "./table";
