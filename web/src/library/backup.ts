// Backs up and restores all jobs. Writing a backup needs neither the engine nor storage for what is in memory.

import { signal } from "@preact/signals";
import { call, type EngineError } from "../engine";
import { type BackedUp, readBackup, writeBackup } from "./backup-format";
import { saveFile } from "./files";
import { add, textOf, undelete } from "./jobs";
import { recall, remember } from "./memory";
import { flush, refresh, tabs } from "./saving";
import { current, stored, trouble, unsaved } from "./state";

/** When this browser last wrote a backup of everything, in ms since 1970; 0 if never. */
export const lastBackup = signal(Number(recall("backup")) || 0);

/** Every job's text. `missed` counts the stored jobs that could not be read. */
async function gather(): Promise<{ jobs: (BackedUp & { id: string })[]; missed: number }> {
  const jobs = unsaved.value.map(({ id, text, time }) => ({ id, text, modified: time, deleted: false }));
  const inMemory = new Set(jobs.map(({ id }) => id));
  let [missed, answering] = [0, true];
  for (const { id, modified, deleted, condition } of stored.value) {
    if (inMemory.has(id)) continue;
    const text: string | undefined =
      answering || id === current.value?.id ? await textOf(id).catch(() => undefined) : undefined;
    if (text) jobs.push({ id, text, modified, deleted: Boolean(deleted) });
    else missed++;
    // Each further try at a dead database could take as long as this one.
    if (text === undefined && condition === "sound" && trouble.value) answering = false;
  }
  return { jobs, missed };
}

/** Downloads one file with all jobs, those in the bin too. `whole` is false if storage withheld some. */
export async function backUp(): Promise<{ count: number; whole: boolean }> {
  const listed = trouble.value === "full" || (!trouble.value && (await refresh()));
  const { jobs, missed } = await gather();
  const now = new Date();
  const day = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toJSON().slice(0, 10);
  saveFile(`backsight-backup-${day}.txt`, writeBackup(jobs));
  const whole = listed && missed === 0;
  if (whole) {
    lastBackup.value = now.getTime();
    remember("backup", lastBackup.value);
  }
  return { count: jobs.length, whole };
}

export type Restored =
  { added: number; present: number; refused: number; complete: boolean } | "not a backup" | "newer";

const comparable = (text: string) => text.replace(/\s*[\r\n]\s*/g, "\n").trim();

/** Adds the jobs of a backup that are not here already. It never changes the text of a job that is. */
export async function restoreBackup(file: string): Promise<Restored> {
  const backup = readBackup(file);
  if (typeof backup === "string") return backup;
  await refresh();
  const unusable = new Set(stored.value.filter(({ condition }) => condition !== "sound").map(({ id }) => id));
  const usable = (await gather()).jobs.filter(({ id }) => !unusable.has(id));
  usable.sort((a, b) => Number(b.deleted) - Number(a.deleted)); // Of equal texts, the map keeps one outside the bin.
  const here = new Map(usable.map((job) => [comparable(job.text), job]));
  let [added, refused] = [0, 0];
  for (const job of backup.jobs) {
    const same = here.get(comparable(job.text));
    if (same && (job.deleted || !same.deleted)) continue;
    if (same) await undelete(same.id);
    else if (await isWithinLimits(job.text)) await addFromBackup(job);
    else {
      refused++;
      continue;
    }
    added++;
  }
  await refresh();
  tabs.postMessage(null);
  return { added, present: backup.jobs.length - added - refused, refused, complete: backup.complete };
}

/** Only the core's own refusal counts: an engine that is down must not keep a job from being restored. */
const isWithinLimits = (text: string) =>
  call("parse", { text }).then(
    () => true,
    (error: EngineError) => error.code !== "failed",
  );

async function addFromBackup({ text, modified, deleted }: BackedUp): Promise<void> {
  const id = add(text, modified || Date.now());
  if (trouble.value) return;
  await flush();
  if (deleted && !trouble.value) await call("store.bin", { id, deleted: Date.now() });
}
