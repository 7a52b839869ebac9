// Every calculator in every theme. With PICTURES=1 it also saves each at the three screen sizes, to be looked at.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runEngine } from "../../scripts/go.ts";
import { assertAccessible } from "../axe.mjs";
import { computed, switchTo } from "../hands.mjs";
import { at, link, openApp, screens, screenshot } from "../harness.mjs";

const engine = await runEngine(readFileSync(at(".cache/whole.wasm")));
const ask = async (op, request) => JSON.parse(await engine(op, request)).result;
const { presets } = await ask("catalogue", {});

/** Opens each calculator's example in one page, as a subtest. */
async function onEach(t, screen, run) {
  const { page } = await openApp(t, { screen, reducedMotion: "reduce" });
  await computed(page);
  for (const { id } of presets) {
    await t.test(id, async () => {
      await switchTo(page, link((await ask("example", { preset: id })).text));
      await run(page, id);
    });
  }
}

test("no calculator has a serious fault of accessibility in any theme", (t) =>
  onEach(t, "desktop", async (page) => {
    for (const theme of ["light", "dark", "sunlight"]) {
      await page.evaluate((name) => document.documentElement.setAttribute("data-theme", name), theme);
      // Themes differ only in colour, so the other rules need no second run.
      await assertAccessible(page, theme, "body", theme === "light" ? undefined : ["color-contrast"]);
    }
  }));

for (const screen of Object.keys(screens)) {
  test(`every calculator fits a ${screen} with its verdict in view`, (t) =>
    onEach(t, screen, async (page, id) => {
      if (process.env.PICTURES) await screenshot(page, `${screen}-${id}`);
      const { width, height } = screens[screen].viewport;
      const box = await page.locator(".r-verdict").boundingBox();
      assert.ok(box.y >= 0 && box.y + box.height <= height && box.x + box.width <= width);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }));
}
