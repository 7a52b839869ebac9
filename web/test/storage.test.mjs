// "Saved" is a promise: these tests try to break it.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { editFromTwoTabs, killWhileTyping } from "./endurance.mjs";
import { link, scratch } from "./harness.mjs";
import {
  device,
  downloaded,
  JOB,
  readDatabase,
  saveState,
  shows,
  storedTexts,
  typeDistance,
  writeDatabase,
} from "./user.mjs";

test("a killed browser loses no acknowledged edit", (t) => killWhileTyping(t, 3));
test("interleaved edits from two tabs are all kept", (t) => editFromTwoTabs(t, 20));

async function worksOnUnsaved(page, state, message) {
  await shows(page, message);
  await typeDistance(page, "81.25");
  await shows(page, "581.250");
  await saveState(page, state);
  const { name, text } = await downloaded(page, "Download the job");
  assert.equal(name, "Sports ground – Süd.backsight.txt");
  assert.match(text, /100\.0000 \| +81\.25\n/);
}

test("with site data blocked, the page says so, computes, offers the download and asks before closing", async (t) => {
  const profile = scratch();
  mkdirSync(join(profile, "Default"));
  const blockSiteData = { profile: { default_content_setting_values: { cookies: 2 } } };
  writeFileSync(join(profile, "Default/Preferences"), JSON.stringify(blockSiteData));
  const page = await (await device(t, { profile })).start(link(JOB));
  await worksOnUnsaved(page, "refused", "the browser refuses storage");
  const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  assert.equal(question.type(), "beforeunload");
  await question.accept();
});

test("with storage full, work goes on, survives a reload as a draft, and is saved once there is room", async (t) => {
  const tablet = await device(t, { serviceWorkers: "block" });
  const page = await tablet.startIdle();
  const session = await tablet.context.newCDPSession(page);
  const origin = new URL(tablet.server.url).origin;
  await writeDatabase(page, { jobs: {}, results: {}, versions: {} });
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await page.goto(tablet.server.url + link(JOB));
  await worksOnUnsaved(page, "full", "storage is full");

  await page.reload();
  await shows(page, "581.250");
  await saveState(page, "full");
  await session.send("Storage.overrideQuotaForOrigin", { origin });
  await typeDistance(page, "82");
  await saveState(page, "saved");
  assert.equal(await page.getByText("storage is full").count(), 0);
  assert.match((await storedTexts(page)).join(), /^backsight(?!.*backsight).*100\.0000 \| +82\n/s);
  assert.deepEqual(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("draft"))), []);
});

test("a database from a newer version is left as it is", async (t) => {
  const tablet = await device(t);
  const page = await tablet.startIdle();
  const tables = { jobs: { a: { format: 2 } }, results: {}, versions: {} };
  await writeDatabase(page, tables, 2);
  await page.goto(tablet.server.url + link(JOB));
  await worksOnUnsaved(page, "newer", "a newer version of Backsight");
  assert.deepEqual(await readDatabase(page), tables);
});

test("an edit survives crashed workers, cleared site data, and a page closed before it was saved", async (t) => {
  const tablet = await device(t);
  const page = await tablet.startOn();
  await shows(page, "580.000");
  const inWorkers = (sabotage) =>
    Promise.all(page.workers().map((worker) => worker.evaluate(sabotage).catch(() => {})));

  await inWorkers(() => {
    TextEncoder.prototype.encode = undefined; // Go dies on its next request.
  });
  await typeDistance(page, "7");
  await shows(page, "507.000");
  await saveState(page, "saved");

  const session = await tablet.context.newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin: new URL(page.url()).origin, storageTypes: "indexeddb" });
  await page.keyboard.type("1");
  await shows(page, "571.000");
  await saveState(page, "saved");
  assert.match((await storedTexts(page)).join(), /\| +71\n/);

  await inWorkers(() => {
    IDBDatabase.prototype.transaction = () => self.close(); // The save never happens.
  });
  await page.keyboard.type(".5");
  await saveState(page, "saving");
  await page.reload();
  await shows(page, "571.500");
  await saveState(page, "saved");
  assert.equal((await storedTexts(page)).length, 1);
});
