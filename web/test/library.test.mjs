// Earlier versions, the bin, backups and links, and what released versions left in storage.

import assert from "node:assert/strict";
import { test } from "node:test";
import AxeBuilder from "@axe-core/playwright";
import { fixture, link } from "./harness.mjs";
import {
  chooseFromJobMenu,
  device,
  downloaded,
  JOB,
  press,
  readDatabase,
  saveState,
  shows,
  storedTexts,
  typeDistance,
  writeDatabase,
} from "./user.mjs";

const frozenDatabase = () => JSON.parse(fixture("database-1.json"));

async function startWith(t, tables, local = {}) {
  const tablet = await device(t);
  const page = await tablet.startIdle();
  await writeDatabase(page, tables);
  await page.evaluate((local) => void Object.assign(localStorage, local), local);
  await page.goto(tablet.server.url);
  return page;
}

async function assertAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).include("dialog[open]").include(".library-notices").analyze();
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
}

async function restoreBackup(page, text) {
  await page.setInputFiles("dialog input[type=file]", {
    name: "backup.txt",
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  });
}

test("version 1's database opens, with its earlier version and its bin", async (t) => {
  const page = await startWith(t, frozenDatabase());
  await shows(page, "581.250");

  await chooseFromJobMenu(page, "Earlier versions");
  assert.match(await page.innerText("dialog ins"), /80\.000/);
  await assertAccessible(page);
  await press(page, "Restore this version");
  await shows(page, "580.000");
  await saveState(page, "saved");
  await chooseFromJobMenu(page, "Earlier versions");
  assert.match(await page.innerText("dialog ins"), /81\.25/);
  await page.keyboard.press("Escape");

  await chooseFromJobMenu(page, "Bin");
  await shows(page, "Old yard");
  await assertAccessible(page);
  await press(page, "Put back");
  await shows(page, "The bin is empty");
  await page.keyboard.press("Escape");

  await chooseFromJobMenu(page, "Delete the job");
  await page.waitForFunction(() => document.title.includes("Old yard"));
  await chooseFromJobMenu(page, "Bin");
  await press(page, "Erase");
  await press(page, "Erase for good");
  await shows(page, "The bin is empty");
  const { jobs, versions } = await readDatabase(page);
  assert.deepEqual([Object.values(jobs).map(({ title }) => title), versions], [["Old yard"], {}]);
});

test("version 1's draft is replayed", async (t) => {
  const draft = fixture("draft-1.json");
  const page = await startWith(t, frozenDatabase(), {
    [`backsight.draft.${JSON.parse(draft).revision.writer}`]: draft,
  });
  await shows(page, "583.750");
  await saveState(page, "saved");
  assert.equal((await storedTexts(page)).length, 2);
});

test("other results from a new version are shown, and the old ones kept", async (t) => {
  const tables = frozenDatabase();
  for (const record of Object.values(tables.results)) {
    const result = JSON.parse(record.result);
    for (const point of result.points) if (point.name === "2") point.north += 0.002;
    record.result = JSON.stringify(result);
  }
  const page = await startWith(t, tables);
  await press(page, "Show the differences");
  assert.match(await page.innerText("dialog tbody"), /^2, north\s+434\.50200\s+434\.50000$/);
  await assertAccessible(page);
  assert.match((await downloaded(page, "Download the old results")).text, /434\.50(2|19)/);
});

test("damaged and newer records hide no other job, and their text is rescued", async (t) => {
  const tables = frozenDatabase();
  const unusable = { zNewer: { format: 2, title: "<b>Future</b>", text: "future" }, zzDamaged: { text: "readings" } };
  Object.assign(tables.jobs, unusable);
  const page = await startWith(t, tables);
  await shows(page, "581.250");
  await press(page, "Rescue their text");
  await shows(page, "<b>Future</b>");
  await assertAccessible(page);
  assert.equal((await downloaded(page, "Rescue the text")).text, "readings");
  const { zNewer, zzDamaged } = (await readDatabase(page)).jobs;
  assert.deepEqual({ zNewer, zzDamaged }, unusable);
});

test("a backup carries all jobs to another browser, and restoring overwrites nothing", async (t) => {
  const first = await startWith(t, frozenDatabase());
  await chooseFromJobMenu(first, "Backup and storage");
  const backup = await downloaded(first, "Download a backup");
  assert.match(backup.name, /^backsight-backup-\d{4}-\d\d-\d\d\.txt$/);

  const second = await (await device(t)).startOn();
  await chooseFromJobMenu(second, "Backup and storage");
  await restoreBackup(second, backup.text);
  await shows(second, "Jobs restored: 2. Already here: 0.");
  assert.deepEqual((await storedTexts(second)).sort(), [JOB, ...(await storedTexts(first))].sort());
  assert.equal(Object.values((await readDatabase(second)).jobs).filter((job) => job.deleted).length, 1);
  await restoreBackup(second, Buffer.from(`\uFEFF${backup.text.replaceAll("\n", "\r\n")}`, "utf16le"));
  await shows(second, "Jobs restored: 0. Already here: 2.");
  await restoreBackup(second, backup.text.slice(0, -20));
  await shows(second, "The file is cut short");
  await restoreBackup(second, JOB);
  await shows(second, "This file is not a backup");
});

test("a link is stored once as a new job, and a broken one leaves the open job alone", async (t) => {
  const tablet = await device(t);
  const fragment = fixture("link-1.txt").trim();
  const page = await tablet.start(fragment);
  await typeDistance(page, "5");
  await shows(page, "505.000");
  await page.goto(tablet.server.url + fragment.slice(0, -9));
  await shows(page, "cut short or damaged");
  await shows(page, "505.000");
  await page.goto(tablet.server.url + fragment);
  await shows(page, "580.000");
  await page.reload();
  await shows(page, "580.000");
  assert.equal((await storedTexts(page)).length, 2);
});

test("a job past the limits is not stored, and one that is stored already stops no other", async (t) => {
  const [tables, huge] = [frozenDatabase(), `backsight: 1\n${"[points]\n".repeat(5001)}`];
  const sound = Object.values(tables.jobs).find((job) => !job.deleted);
  tables.jobs.huge = { ...sound, text: huge, modified: sound.modified + 1 };
  const page = await startWith(t, tables);
  await shows(page, "581.250");
  assert.equal((await downloaded(page, "Rescue the text")).text, huge);
  await press(page, "Delete the job");
  await page.getByText("That job cannot be opened.").waitFor({ state: "detached" });
  assert.ok((await readDatabase(page)).jobs.huge.deleted, "it waits in the bin");

  await page.evaluate((hash) => location.assign(hash), link(`${huge}#`));
  await shows(page, "That job cannot be opened.");
  await chooseFromJobMenu(page, "Backup and storage");
  await restoreBackup(page, `backsight-backup: 1\n#: job\n${huge}#\n#: end\n`);
  await shows(page, "Jobs restored: 0. Already here: 0. Too large to open, and so left out: 1.");
  assert.equal((await storedTexts(page)).length, 3);
});
