// Making, opening and deleting jobs, with what the user is told about it.
import { call } from "../engine";
import { phrase, t } from "../i18n";
import type { Workbook } from "../job";
import * as library from "../library";
import { isBackup } from "../library/backup-format";
import { showDialog } from "../library/ui";
import { toast } from "../styles";

export const titleOr = (title: string | undefined) => title || t("Untitled job");

export function region(): string | undefined {
  try {
    return new Intl.Locale(navigator.language).maximize().region;
  } catch {
    return undefined; // some systems report a locale such as "C"
  }
}

/** Opens a calculator's solved example as a new job, or with "" an empty one. */
export async function openExample(preset: string): Promise<void> {
  const { text } = await call("example", { preset, region: region() });
  // An example bears its calculator's title, which the dictionary holds.
  const titled = text.replace(/^title: (.+)$/m, (_, title: string) => `title: ${phrase(title)}`);
  await library.create(titled, { example: true });
}

/** Asks for a file. It never resolves if the user chooses none. */
export function chooseFile(): Promise<File> {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  return new Promise((resolve) => {
    input.onchange = () => input.files?.[0] && resolve(input.files[0]);
    input.click();
  });
}

/** In MB: the core's limit, checked before a file is read into memory. */
const LARGEST_FILE = 128;

function fits({ name, size }: File): boolean {
  if (size <= LARGEST_FILE * 2 ** 20) return true;
  toast(t("“{name}” is larger than {limit} MB. Split it into smaller files.", { name, limit: LARGEST_FILE }));
  return false;
}

/** The text of a job file. Any other gives nothing, after `otherwise` or after saying why not. */
export async function readJob(file: File, otherwise?: () => Promise<void>): Promise<string | undefined> {
  if (!fits(file)) return undefined;
  const text = await library.readJobFile(file);
  if (isBackup(text)) {
    toast(t("“{name}” is a backup of several jobs. Restore it here.", { name: file.name }));
    await showDialog("storage");
  } else if ((await call("parse", { text })).recognised) {
    return text;
  } else if (otherwise) {
    await otherwise();
  } else {
    toast(t("“{name}” is not a job: its first line must be “backsight: 1”.", { name: file.name }));
  }
  return undefined;
}

export const importer = () => import("../files/import");

/** In bytes. A job or a backup names the program within these, which spares other files a reading as one. */
const HEAD = 65_536;

/** Opens a job, and offers to import any other file. */
export async function openFile(book: Workbook, file: File): Promise<void> {
  const bringIn = async () => (await importer()).importFile(book, file);
  const head = (await file.slice(0, HEAD).text()).replaceAll("\0", "");
  if (!/backsight/i.test(head)) return fits(file) ? bringIn() : undefined;
  const text = await readJob(file, bringIn);
  if (text !== undefined) await library.create(text);
}

export async function deleteJob(): Promise<void> {
  const job = library.current.value;
  if (!job) return;
  await library.remove(job.id);
  if (library.current.value?.id === job.id) return; // storage refused, and the library says so
  if (!library.current.value) await openExample("");
  if (job.example) return;
  const run = () => void library.undelete(job.id).then(() => library.open(job.id));
  toast(t("“{title}” is in the bin.", { title: titleOr(job.title) }), { label: t("Undo"), run });
}

/** Offers the open job's file to the device's share sheet, or downloads it where there is none. */
export async function sendBackup(text: string): Promise<void> {
  const name = `${library.fileStem(library.current.value?.title ?? "")}.backsight.txt`;
  const files = [new File([text], name, { type: "text/plain" })];
  try {
    if (navigator.canShare?.({ files })) return await navigator.share({ files, title: name });
  } catch (error) {
    if (error instanceof DOMException && error.name === "AbortError") return;
  }
  library.saveFile(name, text);
}
