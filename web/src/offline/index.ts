// The page's side of offline use: registers the service worker and reports on it. It never reloads unasked.

import { signal } from "@preact/signals";
import { engineLoaded } from "../engine";

/** "take over" activates a waiting version. The address of the page's script asks whether the cache is whole. */
export type PageMessage = "take over" | { script: string };

export const offlineState = signal<"preparing" | "ready" | "unavailable">("preparing");

/** A newer version is downloaded; `applyUpdate` switches to it. */
export const updateReady = signal(false);

let registration: ServiceWorkerRegistration | undefined;

/** In ms. A first result that is slow, or never comes, holds up offline use no longer than this. */
const LONGEST_WAIT = 1500;

/** The precache would compete with the first result, so it waits for `answered`. */
export async function startOffline(answered?: Promise<void>): Promise<void> {
  const script = document.querySelector<HTMLScriptElement>("script[type=module][src]")?.src;
  if (!script) {
    offlineState.value = "ready"; // The single file has nothing to fetch.
    return;
  }
  try {
    await engineLoaded();
    await Promise.race([answered, new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT))]);
    await register(script);
  } catch {
    offlineState.value = "unavailable";
  }
}

async function register(script: string): Promise<void> {
  const workers = navigator.serviceWorker;
  // Offline, registering may fail although the earlier registration stands.
  const found = await workers.register("sw.js").catch(() => workers.getRegistration());
  if (!found) throw new Error("no service worker");
  registration = found;

  const watch = (worker: ServiceWorker | null) => worker?.addEventListener("statechange", report);
  const report = () => {
    if (found.active && found.waiting) updateReady.value = true;
    if (found.active) askWhetherWhole(found.active, script);
    else offlineState.value = found.installing || found.waiting ? "preparing" : "unavailable";
  };
  found.addEventListener("updatefound", () => watch(found.installing));
  watch(found.installing ?? found.waiting);
  report();

  // An installed app can stay open for weeks, and browsers look for updates only when a page loads.
  const refresh = () => {
    if (document.hidden) return;
    if (found.active) found.update().then(report, report);
    else void startOffline();
  };
  window.ononline = document.onvisibilitychange = refresh;
}

function askWhetherWhole(worker: ServiceWorker, script: string): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data: whole }) => {
    offlineState.value = whole ? "ready" : "unavailable";
  };
  worker.postMessage({ script } satisfies PageMessage, [port2]);
}

/** Reloads into the new version. The caller sees to it that all work is saved. */
export function applyUpdate(): void {
  const waiting = registration?.waiting;
  if (waiting) {
    waiting.addEventListener("statechange", () => waiting.state === "activating" || location.reload());
    waiting.postMessage("take over" satisfies PageMessage);
  } else {
    location.reload(); // Another tab has activated it already.
  }
}

/** Asks the browser to install the page, where it offers that. */
export const installPrompt = signal<() => void>();

addEventListener("beforeinstallprompt", (event) => {
  installPrompt.value = () => {
    installPrompt.value = undefined; // The browser allows one use.
    void (event as Event & { prompt(): Promise<unknown> }).prompt();
  };
});
