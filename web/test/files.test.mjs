// Other programs' files, into and out of the page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { becomes, button, choose, computed, JOB_MENU, jobText, resultsShow, shows, tableIs } from "./hands.mjs";
import { corpus, openApp } from "./harness.mjs";

const JOB = "backsight: 1\ntitle: Yard\nlengths: m\n[points]\nname | east | north\n7 | 100.000 | 200.000\n";

async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  return [file.suggestedFilename(), readFileSync(await file.path(), "utf8")];
}

test("files", async (t) => {
  const { page, context } = await openApp(t, { job: JOB });
  const dialog = page.getByRole("dialog");
  await computed(page);

  await t.test("a list asks for its order, then about a clash, and is one step of undo", async () => {
    const before = await jobText(page);
    await drop(page, "pegs.csv", Buffer.from("Pegs\r\n7;200,040;100,030\r\nMühle;210,5;110,5\r\n9;1O;5\r\n", "latin1"));
    await shows(dialog, /Points: 2.*Mühle.*“1O”.*Line 4.*“Pegs” stands above the table/);
    assert.ok(await button(page, "Add to this job").isDisabled());
    await page.getByRole("radio", { name: "North, then east" }).check();
    await becomes(() => page.getByLabel("Column 2").inputValue(), "north");
    await button(page, "Add to this job").click();
    await shows(dialog, /7 (50\.0 mm|0\.050 m) apart/);
    await button(page, "Keep both").click();
    await button(page, "Append").click();
    await tableIs(page, "7-2|100,030|200,040", "Mühle|110,5|210,5");
    await page.keyboard.press("Control+z");
    assert.equal(await jobText(page), before);
  });

  await t.test("a format that is not read is named", async () => {
    await drop(page, "pegs.csv", "PK\x03\x04 xl/workbook.xml");
    await shows(dialog, /Excel workbook.*Save it as CSV/);
    await button(page, "Cancel").click();
  });

  await t.test("the points go out in the columns chosen", async () => {
    await choose(page, JOB_MENU, "Export…");
    await button(page, "Put North earlier").click();
    await page.getByRole("radio", { name: "Semicolon" }).check();
    await shows(dialog, /name;north;east/);
    assert.deepEqual(await download(page), ["Yard.csv", "name;north;east;height;code;unit\n7;200.0000;100.0000;;;m\n"]);
  });

  await t.test("a gama-local file becomes an adjusted network", async () => {
    const points = `<point id="A" x="0" y="0" fix="xy"/><point id="B" x="0" y="80" fix="xy"/><point id="P" x="29" y="41" adj="xy"/>`;
    const distances = ["A", "B"].map((from) => `<obs from="${from}"><distance to="P" val="50" stdev="5"/></obs>`);
    const network = `<network><points-observations>${points}${distances.join("")}</points-observations></network>`;
    await drop(page, "net.gkf", `<gama-local>${network}</gama-local>`);
    await button(page, "Open as a new job").click();
    await resultsShow(page, /P 40\.000\d? 30\.000/);
  });

  await t.test("a raw file becomes an adjusted traverse with no number retyped", async (t) => {
    const [raw, expected] = [corpus(t, "formats/samples/rw5/Trav_19leg.rw5"), corpus(t, "jobs/boundary.json")];
    if (!raw) return;
    await drop(page, "Trav_19leg.rw5", raw);
    await page.getByRole("radio", { name: "US survey feet" }).check();
    await shows(dialog, /Within tolerance/);
    await button(page, "Open as a new job").click();
    await resultsShow(page, /Rule.*Coordinates.* 121 /);
    await choose(page, JOB_MENU, "Export…");
    await shows(dialog, /name;north;east/);
    const rows = (await download(page))[1].split("\n").map((line) => line.split(";"));
    const misses = Object.entries(JSON.parse(expected).compass.points).map(([name, point]) => {
      const [, north, east] = rows.find(([found]) => found === name).map((feet) => (feet * 1200) / 3937);
      return Math.hypot(east - point.east, north - point.north);
    });
    t.diagnostic(`${misses.length} points, the worst ${(Math.max(...misses) * 1000).toFixed(1)} mm off`);
    assert.ok(misses.length === 17 && misses.every((miss) => miss < 0.015), String(misses));
  });

  await t.test("pasted text is imported without a network", async () => {
    await page.locator('[data-offline-state="ready"]').waitFor({ state: "attached" });
    await context.setOffline(true);
    await page.reload();
    await choose(page, JOB_MENU, "Import or paste…");
    await dialog.getByRole("textbox").fill("Point\tNorthing\tEasting\n007\t20\t10\n");
    await button(page, "Preview").click();
    await button(page, "Open as a new job").click();
    await tableIs(page, "007|10|20");
  });
});
