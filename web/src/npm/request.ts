import type { JobText } from "../engine/protocol";

/** Without this check, a forgotten argument would give the result of an empty job. */
export function requestFor(text: unknown): JobText {
  if (typeof text !== "string") throw new TypeError('compute takes a job as a string. Read files with "utf8".');
  return { text };
}
