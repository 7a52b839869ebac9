export type { Job, Sheet } from "./model";
export { Workbook } from "./workbook";
