// Prints what a dictionary lacks, each phrase with a file that uses it, and tidies the dictionary.

import { allPhrases, dictionaryFile, readDictionary, translated } from "./dictionaries.ts";
import { fail, write } from "./project.ts";

const language = process.argv[2] ?? "";
if (!translated.includes(language)) fail(`Name one of the languages in web/src/locales: ${translated.join(", ")}.`);

const phrases = allPhrases();
const dictionary = readDictionary(language);
const kept = Object.entries(dictionary).filter(([english]) => phrases.has(english));
kept.sort(([a], [b]) => (a < b ? -1 : 1));
write(dictionaryFile(language), `${JSON.stringify(Object.fromEntries(kept), null, 2)}\n`);

const missing = [...phrases].filter(([english]) => !Object.hasOwn(dictionary, english));
console.log(JSON.stringify(Object.fromEntries(missing), null, 2));
