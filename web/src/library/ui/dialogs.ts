import { BinDialog } from "./bin";
import { StorageDialog } from "./storage";
import { VersionsDialog } from "./versions";

export const dialogs = { versions: VersionsDialog, bin: BinDialog, storage: StorageDialog };
