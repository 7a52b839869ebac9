// The table as a spreadsheet, and what it does with bad input.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  becomes,
  button,
  cell,
  choose,
  computed,
  JOB_MENU,
  jobText,
  press,
  resultsShow,
  shows,
  switchTo,
  table,
  tableIs,
  type,
} from "./hands.mjs";
import { link, openApp } from "./harness.mjs";

const points = (rest, settings = "") => `backsight: 1\n${settings}\n[points]\nname|east|north\n${rest}`;
const three = points("A|1.5|2\nB|30|40.25\nC|5|6");
const [A, B, C] = ["A|1.5|2", "B|30|40.25", "C|5|6"];

test("the grid", async (t) => {
  const { page } = await openApp(t, { permissions: ["clipboard-read", "clipboard-write"] });
  page.setDefaultTimeout(10_000);
  const on = (name, job, run) => t.test(name, () => switchTo(page, link(job)).then(run));
  const paste = async (text) => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await press(page, "Control+v");
  };
  const remark = page.locator(".cell-bar .remark");

  await on("takes rows by Tab and Enter, and undoes them cell by cell", points(""), async () => {
    await cell(page, 0, 0).click();
    await type(page, "A\t1.5\t2\nB 1 \t3\t4\tC");
    await tableIs(page, A, "B 1|3|4", "C");
    await press(page, "Control+z", "Control+z");
    await tableIs(page, A, "B 1|3");
    await press(page, "Control+y");
    await tableIs(page, A, "B 1|3|4");
  });

  await on("replaces, corrects and restores a cell", three, async () => {
    await cell(page, 0, 1).click();
    await press(page, "9", "ArrowDown", "F2", "ArrowLeft", "7", "ArrowDown", "8", "8", "Escape");
    await tableIs(page, "A|9|2", "B|370|40.25", C);
    await cell(page, 0, 2).dblclick();
    await press(page, "1", "Enter");
    await resultsShow(page, /A 9\.000 21\.000/);
  });

  await on("copies, clears and pastes a block", three, async () => {
    await cell(page, 0, 1).click();
    await press(page, "Shift+ArrowRight", "Shift+ArrowDown", "Control+x");
    await tableIs(page, "A", "B", C);
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "1.5\t2\n30\t40.25");
    await press(page, "ArrowDown", "ArrowDown", "Control+v");
    await tableIs(page, "A", "B", "C|1.5|2", "|30|40.25");
  });

  await on("pastes by headings, and keeps cells that have no column", points(""), async () => {
    await cell(page, 0, 0).click();
    await paste("Point\tNorth\tEast\tHeight\nP\t−2\t1\t3");
    await resultsShow(page, /P 1\.000 [-−]2\.000 3\.000/);
    await cell(page, 1, 0).click();
    await paste("Q;4;5;6;peg");
    await choose(page, "No heading", "Read as “Code”");
    await resultsShow(page, /Q 4\.000 5\.000 6\.000 peg/);
  });

  await on("inserts, moves and deletes rows, and switches a reading off", three, async () => {
    await cell(page, 0, 1).click();
    await press(page, "Alt+ArrowDown", "Control+/", "Control+Enter");
    await tableIs(page, B, "A|(1.5)|2", "", C);
    await cell(page, 0, 0).click();
    await cell(page, 2, 0).click({ modifiers: ["Shift"] });
    await choose(page, "Rows", "Delete the rows");
    await tableIs(page, C);
    await button(page, "Undo").click();
    await tableIs(page, B, "A|(1.5)|2", "", C);
  });

  await on(
    "draws only the rows in view",
    points(Array.from({ length: 2000 }, (_, i) => `P${i}|${i}|0`).join("\n")),
    async () => {
      await cell(page, 0, 0).click();
      await press(page, "Control+End", "7", "Enter");
      await becomes(() => table(page), /P1998\|1998\|0\nP1999\|1999\|7$/);
      assert.ok((await page.locator("[data-row]").count()) < 50);
    },
  );

  await on("follows the job's axes and says which foot", points("A|1|2", "axes: NE\nlengths: usft"), async () => {
    await tableIs(page, "A|2|1");
    await shows(page.getByRole("grid").getByRole("row").first(), /Point North US survey ft East US survey ft/);
  });

  await on(
    "suggests names, but takes one only when asked",
    `${points("K10|0|0\nK11|3|4")}\n[inverse]\nfrom|to`,
    async () => {
      await cell(page, 0, 0).click();
      await type(page, "k");
      await press(page, "ArrowDown", "ArrowDown", "Tab");
      await type(page, "K1\n");
      await tableIs(page, "K11|K1");
      await shows(remark, /“K1”/);
    },
  );

  await on("does not scold a half-typed cell, marks a wrong one, and computes the rest", three, async () => {
    await cell(page, 1, 1).click();
    await type(page, "-");
    await page.locator('[data-stale="true"]').waitFor();
    await page.locator(".cell-bar .remark.note").waitFor(); // after a pause, a quiet hint
    assert.equal(await page.locator("[aria-invalid=true]").count(), 0);
    await resultsShow(page, /B 30\.000/);
    await type(page, "3x\n");
    await becomes(() => cell(page, 1, 1).getAttribute("aria-invalid"), "true");
    await shows(remark, /“-3x” is not a length\. Type a number/);
    await resultsShow(page, /A 1\.500 2\.000.* C 5\.000/);
  });

  await on(
    "cures an ambiguous angle with one tap",
    "backsight: 1\n[traverse]\nat|azimuth|distance\nA||10\nB",
    async () => {
      await cell(page, 0, 1).click();
      await type(page, "12.3005\n");
      await remark.getByRole("button", { name: /12°30'05/ }).click();
      await tableIs(page, `A|12°30'05"|10`, "B");
    },
  );

  await on(
    "shows and repairs an unknown kind, option and column",
    "backsight: 1\n# kept\n[pionts]\ncolour: red\nname|east|nroth\nA|1|2",
    async () => {
      await tableIs(page, "A|1|2");
      await page.getByLabel("Compute this sheet as").selectOption("points");
      await button(page, "Remove “colour”").click();
      await choose(page, "nroth", "Read as “North”");
      await resultsShow(page, /A 1\.000 2\.000/);
      assert.equal(await jobText(page), "backsight: 1\n\n# kept\n[points]\nname | east | north\nA    | 1    | 2\n");
    },
  );

  await on("leads from a stray line to the job's text", points("A|1|2", "oops"), async () => {
    await page.getByRole("button", { name: /“oops” is neither/ }).click();
    await press(page, "Delete");
    await button(page, "Apply").click();
    await becomes(() => page.getByText("is neither").count(), 0);
  });

  await on("changes units without reinterpreting a reading", points("A|30.48|0"), async () => {
    await choose(page, JOB_MENU, "Job settings…");
    await page.getByRole("dialog").getByLabel("Lengths").selectOption("ft");
    await resultsShow(page, /A 100\.000/);
    await tableIs(page, "A|30.48|0");
    await button(page, "Convert their cells").click();
    await becomes(() => table(page), /^A\|100(\.0*)?\|0/);
    await button(page, "Done").click();
    await computed(page);
  });

  await on(
    "keeps rare options away until they are needed or asked for",
    "backsight: 1\n[traverse]\nat|angle",
    async () => {
      const labels = () => page.locator(".options label").allInnerTexts();
      assert.deepEqual((await labels()).slice(3), []);
      await page.locator('.options select:has([value="purpose"])').selectOption("purpose");
      assert.deepEqual((await labels()).slice(3), ["Wanted point error"]);
      await button(page, "More options").click();
      assert.ok((await labels()).includes("Route"));
    },
  );
});
