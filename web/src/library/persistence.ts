// Whether the browser has promised to keep this site's storage.

import { signal } from "@preact/signals";
import { recall, remember } from "./memory";
import { dismiss, jobs, notify } from "./state";

export const persistent = signal(false);

/** Safari in a tab of an iPhone or iPad. It erases a site that goes unused, and the Home Screen app has its own storage. */
export const inSafariTab = (navigator as { standalone?: boolean }).standalone === false && navigator.maxTouchPoints > 0;

let asked = false;

/** Firefox asks the user, so this waits for the first save and happens once in a visit unless `again`. */
export async function askToPersist(again = false): Promise<void> {
  if (asked && !again) return;
  asked = true;
  persistent.value = (await navigator.storage?.persist?.().catch(() => false)) ?? false;
}

/** Advises on eviction until told to stop: once there are jobs to lose, or in a Safari tab before the first. */
export async function checkPersistence(): Promise<void> {
  const atStake = jobs.value.length > 0;
  persistent.value = (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
  if ((inSafariTab || (atStake && !persistent.value)) && !recall("advised")) notify({ kind: "eviction" });
}

export function stopAdvising(): void {
  remember("advised", true);
  dismiss("eviction");
}
