// The file that holds all jobs: their texts one after another, between marker lines. See docs/storage.md.

export interface BackedUp {
  text: string;
  /** In ms since 1970. */
  modified: number;
  deleted: boolean;
}

export type Backup = { jobs: BackedUp[]; complete: boolean } | "not a backup" | "newer";

const FORMAT = 1;
const HEADING = /^\s*backsight-backup:\s*(\d+)/i;

/** A line of a job that begins like a marker gets one more colon, so that no text can end its own job. */
const protect = (text: string) => text.replace(/(^|[\r\n])#:/g, "$1#::");
const unprotect = (text: string) => text.replace(/(^|[\r\n])#::/g, "$1#:");

export const isBackup = (text: string): boolean => HEADING.test(text);

export function writeBackup(jobs: BackedUp[]): string {
  const parts = jobs.map(({ text, modified, deleted }) => {
    const time = new Date(modified).toJSON() ?? "";
    return `#: job ${time}${deleted ? " deleted" : ""}\n${protect(text)}\n`;
  });
  return `backsight-backup: ${FORMAT}\n${parts.join("")}#: end\n`;
}

/** Of a file that was cut short it returns the whole jobs: the last one may lack readings and look none the worse. */
export function readBackup(file: string): Backup {
  const format = HEADING.exec(file)?.[1];
  if (format === undefined) return "not a backup";
  if (Number(format) > FORMAT) return "newer";
  const jobs: BackedUp[] = [];
  const markers = [...file.matchAll(/(?<=[\r\n])#: (job|end)\b([^\r\n]*)(?:\r\n|\r|\n|$)/g)];
  const newline = /\r\n|\r|\n/.exec(file)?.[0] ?? "\n";
  markers.forEach((marker, i) => {
    const next = markers[i + 1];
    if (marker[1] !== "job" || !next) return;
    const text = file.slice(marker.index + marker[0].length, next.index);
    const [time = "", ...flags] = (marker[2] ?? "").trim().split(/\s+/);
    jobs.push({
      text: unprotect(text.endsWith(newline) ? text.slice(0, -newline.length) : text),
      modified: Date.parse(time) || 0,
      deleted: flags.includes("deleted"),
    });
  });
  return { jobs, complete: markers.at(-1)?.[1] === "end" };
}
