// The languages on offer. A dictionary is fetched when it is first wanted.

import { assets } from "backsight:build";
import { loadPayload } from "./engine/payload";
import { speak } from "./i18n";

/** Each in its own words, by its two letters. All but English say that no native speaker has reviewed them. */
export const languages: Record<string, string> = {
  en: "English",
  de: "Deutsch (nicht muttersprachlich geprüft)",
  fr: "Français (non relu par un francophone)",
};

let wanted = "en";

/** Loads a language such as "de" or "de-CH" and switches to it; one that is not on offer gives English. */
export async function setLanguage(tag: string): Promise<void> {
  const letters = tag.slice(0, 2).toLowerCase();
  const path = assets.dictionaries[letters];
  const code = path ? letters : "en";
  wanted = code;
  const words = path ? JSON.parse(await loadPayload(path)) : {};
  if (wanted === code) speak(code, words);
}
