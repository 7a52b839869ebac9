// What a user does in the page, for the tests that drive it.

import assert from "node:assert/strict";

/** A cell by its row and column as shown, from 0. */
export const cell = (page, row, column) => page.locator(`[data-row="${row}"] [data-column="${column}"]`);

/** The rows that are drawn, as lines with | between cells, less the empty cells and rows at the end. */
export async function table(page) {
  const rows = await page
    .locator("[data-row]")
    .evaluateAll((all) => all.map((row) => [...row.querySelectorAll("[role=gridcell]")].map((c) => c.textContent)));
  return rows
    .map((cells) => cells.join("|").replace(/\|+$/, ""))
    .join("\n")
    .trimEnd();
}

/** Waits until `read` gives what is wanted: a value, or text that matches a pattern. */
export async function becomes(read, wanted) {
  const check = (got) => (wanted instanceof RegExp ? assert.match(got, wanted) : assert.deepEqual(got, wanted));
  for (const until = Date.now() + 10_000; ; await new Promise((resolve) => setTimeout(resolve, 15))) {
    try {
      return check(await read());
    } catch (error) {
      if (Date.now() > until) throw error;
    }
  }
}

export const shows = (locator, wanted) => becomes(async () => (await locator.innerText()).replace(/\s+/g, " "), wanted);
export const tableIs = (page, ...rows) => becomes(() => table(page), rows.join("\n"));
export const verdictIs = (page, wanted) => shows(page.getByRole("status"), wanted);
export const resultsShow = (page, wanted) => shows(page.locator(".results-pane"), wanted);

/** Waits for the results of the job as it now stands. */
export const computed = (page) => page.locator('[data-stale="false"]').waitFor();
export const saved = (page) => page.locator('[data-save-state="saved"]').waitFor({ state: "attached" });

/** Opens another job in the same page, which is quicker than a new browser. */
export async function switchTo(page, fragment) {
  await page.locator(".editor").evaluate((editor) => editor.setAttribute("data-old", ""));
  await page.evaluate((hash) => location.assign(hash), fragment);
  await page.locator(".editor:not([data-old])").waitFor({ state: "attached" });
  await computed(page);
}

/** Types text in which \t is Tab and \n is Enter. */
export async function type(page, text) {
  for (const part of text.split(/([\t\n])/).filter(Boolean)) {
    await (part === "\t" ? page.keyboard.press("Tab") : page.keyboard.type(part));
  }
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Chooses an item from the menu of a button, by `click` or `tap`. */
export async function choose(page, menu, item, how = "click") {
  await button(page, menu)[how]();
  await page.getByRole("menu").getByText(item, { exact: true })[how]();
}

export const JOB_MENU = /^Job: /;

export async function addSheet(page, preset, how = "click") {
  if (how === "tap") await button(page, "Sheets").tap();
  await button(page, "Add a sheet")[how]();
  await page.locator(`[data-preset="${preset}"]`)[how]();
  await page.locator('[data-row="0"]:last-child').waitFor();
}

/** The job's text, as the page itself shows it. */
export async function jobText(page) {
  await choose(page, JOB_MENU, "Edit as text…");
  const text = await page.getByRole("textbox", { name: "The job as text" }).inputValue();
  await button(page, "Cancel").click();
  return text;
}

/** Taps the keypad's key for each character, > being Next, and returns the number of taps. */
export async function tapKeys(page, text) {
  await page.locator(".keys").waitFor();
  for (const character of text) {
    const shown = { ">": "Next", "-": "−", " ": "space" }[character] ?? character;
    const centre = await page.evaluate((wanted) => {
      const key = [...document.querySelectorAll(".key")].find(({ textContent }) => textContent === wanted);
      const box = key?.getBoundingClientRect();
      return box && [box.x + box.width / 2, box.y + box.height / 2];
    }, shown);
    assert.ok(centre, `the keypad has no key ${shown}`);
    await page.touchscreen.tap(...centre);
  }
  return [...text].length;
}
