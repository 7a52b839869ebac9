// Every visible sentence is keyed by its English text. A component that calls one of these functions is
// drawn again when the language changes.
import { batch, signal } from "@preact/signals";

/** English to translation. */
export type Dictionary = Record<string, string>;

/** A sentence from the core: a phrase with the values of its placeholders, or literal text. */
interface Sayable {
  key?: string;
  args?: Record<string, Sayable>;
  text?: string;
}

interface Language {
  /** In the language itself. */
  name: string;
  load: () => Promise<Dictionary>;
}

/** The languages on offer, by their two letters. */
export const languages: Record<string, Language> = {
  en: { name: "English", load: async () => ({}) },
};

/** The language in use. Change it with setLanguage. */
export const language = signal("en");

const dictionary = signal(new Map<string, string>());
let wanted = "en";

/** Loads a language such as "de" or "de-CH" and switches to it; one that is not on offer gives English. */
export async function setLanguage(tag: string): Promise<void> {
  const letters = tag.slice(0, 2).toLowerCase();
  const code = letters in languages ? letters : "en";
  wanted = code;
  const loaded = await languages[code]?.load();
  if (wanted !== code) return;
  batch(() => {
    dictionary.value = new Map(Object.entries(loaded ?? {}));
    language.value = code;
  });
}

/** Translates a phrase that comes from the core, such as a label in the catalogue. */
export function phrase(english: string | undefined): string {
  return english ? (dictionary.value.get(english) ?? english) : "";
}

function fill(english: string, value: (name: string) => string): string {
  return phrase(english).replace(/\{([^}]*)\}/g, (_, name: string) => value(name));
}

/** Translates a sentence of the page. Give it a string literal: that is how the keys are found. */
export function t(english: string, values?: Record<string, string | number>): string {
  return values ? fill(english, (name) => String(values[name] ?? "")) : phrase(english);
}

/** Translates a text from the core. */
export function say(text: Sayable | undefined): string {
  return text?.key ? fill(text.key, (name) => say(text.args?.[name])) : (text?.text ?? "");
}
