// Every visible sentence is keyed by its English text. A component that calls one of these functions is
// drawn again when the language changes.
import { batch, signal } from "@preact/signals";

/** English to translation. */
type Dictionary = Record<string, string>;

/** A sentence from the core: a phrase with the values of its placeholders, or literal text. */
interface Sayable {
  key?: string;
  args?: Record<string, Sayable>;
  text?: string;
}

/** The language in use, by its two letters. Change it with setLanguage in languages.ts. */
export const language = signal("en");

const dictionary = signal(new Map<string, string>());

export function speak(code: string, words: Dictionary): void {
  batch(() => {
    dictionary.value = new Map(Object.entries(words));
    language.value = code;
  });
}

/** The dictionary in use, for the core to write translated files with. */
export const entries = (): Dictionary => Object.fromEntries(dictionary.value);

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
