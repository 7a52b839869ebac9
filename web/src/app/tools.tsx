// The dialogs that few visits need, fetched when one is first wanted.
import type { Workbook } from "../job";
import { attempt, openDialog } from "./overlay";

export const beforeLeaving = (book: Workbook) =>
  attempt(import("./leaving").then(({ LeavingDialog }) => openDialog(<LeavingDialog book={book} />)));

export const renamePoint = (book: Workbook) =>
  attempt(import("./rename-point").then(({ RenamePointDialog }) => openDialog(<RenamePointDialog book={book} />)));

export const withOtherJob = (book: Workbook, purpose: "append" | "compare") =>
  attempt(
    import("./other-job").then(({ OtherJobDialog }) => openDialog(<OtherJobDialog book={book} purpose={purpose} />)),
  );
