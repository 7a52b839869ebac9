// The dictionaries against the phrases in use, and the page in another language.

import assert from "node:assert/strict";
import { test } from "node:test";
import { tsImport } from "tsx/esm/api";
import { becomes, button, cell, choose, shows, type, verdictIs } from "./hands.mjs";
import { at, readFiles } from "./harness.mjs";
import { device, offlineReady } from "./user.mjs";

const { allPhrases, readDictionary, translated } = await tsImport("../scripts/dictionaries.ts", import.meta.url);

const phrases = allPhrases();
const placeholders = (text) => [...new Set(text.match(/\{[^}]*\}/g))].sort().join();
const none = (found, complaint) => assert.ok(found.length === 0, [complaint, ...found.slice(0, 20)].join("\n"));

for (const language of translated) {
  const dictionary = readDictionary(language);
  const command = `"./build.sh phrases ${language}"`;

  test(`${language}.json translates every phrase`, () => {
    const missing = [...phrases.keys()].filter((english) => !dictionary[english]?.trim());
    none(missing, `Phrases without a translation: ${missing.length}. ${command} lists them.`);
  });

  test(`${language}.json holds no phrase that is out of use`, () => {
    const unused = Object.keys(dictionary).filter((english) => !phrases.has(english));
    none(unused, `Unused translations: ${unused.length}. ${command} drops them.`);
  });

  test(`${language}.json keeps the placeholders of the English`, () => {
    const differing = Object.entries(dictionary).filter(
      ([english, own]) => placeholders(english) !== placeholders(own),
    );
    none(
      differing.map((pair) => pair.join(" → ")),
      `Correct the placeholders of these, or delete them and ${command} lists them again.`,
    );
  });
}

/** A call of t, unless its first argument is one quoted string and nothing more. */
const NOT_LITERAL = /(?<![\w.$]|function )t\((?!\s*(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\s*[,)]).*/g;

test("every call of t has a string literal, by which its phrase is found", () => {
  const calls = [...readFiles(at("web/src"))]
    .filter(([path]) => /\.tsx?$/.test(path))
    .flatMap(([path, source]) => (`${Buffer.from(source)}`.match(NOT_LITERAL) ?? []).map((call) => `${path}: ${call}`));
  none(calls, "Give t a string literal with {placeholders}; a text from the core goes to phrase or say.");
});

const speaks = (page, language) => becomes(() => page.locator("html").getAttribute("lang"), language);

test("a German browser gets a German example, verdict, error message and shelf", async (t) => {
  const page = await (await device(t, { locale: "de-AT" })).start();
  await verdictIs(page, /In Toleranz/);
  await speaks(page, "de");
  assert.equal(await page.locator(".sheet-title").inputValue(), "Rund um das Feld");

  await cell(page, 1, 1).click();
  await type(page, "Unsinn\t");
  await shows(page.locator("#app"), /„Unsinn“ ist kein Winkel\./);
  await cell(page, 4, 0).click();
  await type(page, "4\n");
  await shows(page.locator(".r-problems"), /Zeile 2 · Winkel/);

  await button(page, "Alle Rechner").click();
  await page.getByLabel("Rechner durchsuchen").fill("Rückwärtsschnitt");
  await shows(page.locator('[data-preset="resection"]'), /Rückwärtsschnitt Wo stehe ich\?/);
});

test("a language is offered as unreviewed, can be chosen offline, and survives a reload", async (t) => {
  const tablet = await device(t);
  const page = await tablet.start();
  await verdictIs(page, /Within tolerance/);
  await offlineReady(page);
  await (await tablet.context.newCDPSession(page)).send("Network.clearBrowserCache");
  await tablet.server.stop();

  await choose(page, "Theme and language", "Deutsch (nicht muttersprachlich geprüft)");
  await verdictIs(page, /In Toleranz/);
  await page.reload();
  await verdictIs(page, /In Toleranz/);
  await speaks(page, "de");
});
