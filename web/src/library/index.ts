// The user's jobs: what the editor needs of them. docs/storage.md says what is promised.

export { download, fileStem, readJobFile, saveFile } from "./files";
export { create, duplicate, edit, open, remove, rename, undelete } from "./jobs";
export { shareLink, start } from "./start";
export { current, jobs, loaded, saveState } from "./state";
