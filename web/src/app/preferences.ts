// What the user has chosen for this device, apart from any job.
import { computed, effect, signal } from "@preact/signals";
import { language } from "../i18n";
import { languageSettled, setLanguage } from "../languages";
import { recall, remember } from "../library/memory";
import { media } from "../media";

function preference(name: string, fallback: string) {
  const stored = recall(name);
  const chosen = signal(typeof stored === "string" ? stored : fallback);
  effect(() => {
    if (chosen.value !== (recall(name) ?? fallback)) remember(name, chosen.value);
  });
  return chosen;
}

/** "light", "dark", "sunlight", or "" to follow the device. */
export const theme = preference("theme", "");

/** A language's two letters, or "" to follow the device. */
export const wantedLanguage = preference("language", "");

/** Not remembered: a screen that is kept on by mistake empties the battery. */
export const keepAwake = signal(false);
export const canKeepAwake = "wakeLock" in navigator;

const deviceIsDark = media("(prefers-color-scheme: dark)");
const shownTheme = computed(() => theme.value || (deviceIsDark.value ? "dark" : "light"));

/** The browser lets go of the lock whenever the page is hidden, so it is taken again on each return. */
function holdWakeLock(): () => void {
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  const refused = () => {
    keepAwake.value = false;
    return undefined;
  };
  const take = () => {
    if (!document.hidden) lock = navigator.wakeLock.request("screen").catch(refused);
  };
  take();
  document.addEventListener("visibilitychange", take);
  return () => {
    document.removeEventListener("visibilitychange", take);
    void lock?.then((held) => held?.release());
  };
}

/** Applies the preferences now and as they change. It resolves once the language is there. */
export function applyPreferences(): Promise<void> {
  const root = document.documentElement;
  effect(() => {
    root.dataset.theme = shownTheme.value;
    root.lang = language.value;
  });
  effect(() => (keepAwake.value ? holdWakeLock() : undefined));
  effect(() => setLanguage(wantedLanguage.value || navigator.language));
  return languageSettled();
}
