// What a user does and sees, for the tests of storage and offline use.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { corpus, fixture, launch, link, scratch, serve } from "./harness.mjs";

/** An open traverse: station 1 lies 80 m east of (500, 500), and 2 lies 65.5 m south of 1. */
export const JOB = fixture("job-1.backsight.txt");

export const FIRST_DISTANCE = '[role=grid] [data-row="1"] [data-column="2"]';

export const saveState = (page, state) => page.waitForSelector(`[data-save-state=${state}]`, { state: "attached" });
export const offlineReady = (page) => page.waitForSelector("[data-offline-state=ready]", { state: "attached" });
export const shows = (page, text) =>
  page.waitForFunction((text) => document.querySelector("#app").textContent.includes(text), text);
export const press = (page, name) => page.getByRole("button", { name, exact: true }).last().click();

/** Types over the first distance, which makes station 1's east 500 more than it. */
export async function typeDistance(page, text) {
  await page.click(FIRST_DISTANCE);
  await page.keyboard.type(text);
}

export async function chooseFromJobMenu(page, name) {
  await page.getByRole("button", { name: /^Job: / }).click();
  await page.getByRole("menuitem", { name, exact: true }).click();
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

/** A server, and a browser profile that can be restarted. All is closed when the test ends. */
export async function device(t, { folder, profile = scratch(), ...options } = {}) {
  const server = await serve(folder);
  const self = {
    server,
    /** Starts the browser, after closing it if it runs, and opens an address within the site. */
    async start(path = "") {
      await self.quit();
      self.context = await launch({ profile, ...options });
      const [page] = self.context.pages();
      await page.goto(server.url + path);
      return page;
    },
    async startOn(job = JOB) {
      const page = await self.start(link(job));
      await saveState(page, "saved");
      await page.waitForSelector("[role=grid]");
      return page;
    },
    /** Starts on a page of the site that runs nothing, for tampering with storage. */
    startIdle: () => self.start("THIRD-PARTY-NOTICES.txt"),
    async newTab() {
      const page = await self.context.newPage();
      await page.goto(server.url);
      await page.waitForSelector("[role=grid]");
      return page;
    },
    async quit() {
      await self.context?.close();
      assert.deepEqual(self.context?.errors ?? [], []);
    },
  };
  t.after(() => server.stop().then(self.quit));
  return self;
}

/** Reads the database without the product's help: `{store: {key: record}}`. */
export const readDatabase = (page) =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve, reject) =>
        Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
      );
    const db = await done(indexedDB.open("backsight"));
    const tables = {};
    for (const name of db.objectStoreNames) {
      const store = db.transaction(name).objectStore(name);
      const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      tables[name] = Object.fromEntries(keys.map((key, i) => [key, values[i]]));
    }
    db.close();
    return tables;
  });

export const storedTexts = async (page) => Object.values((await readDatabase(page)).jobs).map((job) => job.text);

/** Creates the database with these tables, as `readDatabase` returns them. */
export const writeDatabase = (page, tables, version = 1) =>
  page.evaluate(
    ([tables, version]) =>
      new Promise((resolve, reject) => {
        const request = indexedDB.open("backsight", version);
        request.onupgradeneeded = () => {
          for (const [name, records] of Object.entries(tables)) {
            const store = request.result.createObjectStore(name);
            for (const [key, record] of Object.entries(records)) store.put(record, key);
          }
        };
        request.onsuccess = () => resolve(request.result.close());
        request.onerror = reject;
      }),
    [tables, version],
  );

/** Waits for the stored result of the only job's present text. */
export async function storedResult(page) {
  for (let tries = 0; tries < 200; tries++) {
    const { jobs, results } = await readDatabase(page);
    const [[id, job]] = Object.entries(jobs);
    if (results[id]?.writer === job.writer && results[id].edit === job.edit) return JSON.parse(results[id].result);
    await page.waitForTimeout(100);
  }
  assert.fail("no result was stored");
}

/** The corpus's real survey, with a check of a JSON result against its reference values; undefined without a corpus. */
export function boundarySurvey(t) {
  const text = corpus(t, "jobs/boundary.backsight.txt");
  if (!text) return undefined;
  const { verdict, values, compass } = JSON.parse(corpus(t, "jobs/boundary.json"));
  const near = (got, want, tolerance, what) =>
    assert.ok(Math.abs(got - want) <= tolerance, `${what} is ${got}, not ${want}`);
  const check = (result) => {
    const traverse = result.sheets.at(-1);
    assert.equal(traverse.verdict, verdict);
    for (const [key, want] of Object.entries(values))
      near(traverse.values[key], want, /angular/.test(key) ? 1e-9 : 1e-4, key);
    for (const [name, want] of Object.entries(compass.points)) {
      const point = result.points.find((point) => point.name === name);
      for (const axis of ["east", "north"]) near(point[axis], want[axis], 1e-4, `${name} ${axis}`);
    }
  };
  return { text, check, points: compass.points };
}
