import { call } from "../engine";
import { phrase } from "../i18n";

/** The job's title, a sheet's title or a comment, after its lead. scripts/dictionaries.ts finds these as phrases. */
const WORDS = /^(title: |\[[\w-]+\] |# )(.+)$/gm;

/** A calculator's solved example in the page's language, and with `region` in the units usual there. */
export async function exampleText(preset: string, region?: string): Promise<string> {
  const { text } = await call("example", { preset, region });
  return text.replace(WORDS, (_, lead: string, words: string) => lead + phrase(words));
}
