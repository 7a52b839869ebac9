// What embeds cost the page that holds them: the loader's size, downloads, and memory for one and for twenty.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { at } from "../test/harness.mjs";
import { resultOf, startHosts } from "../test/hosts.mjs";

/** In MB, of the page's process, which holds its workers too. */
async function residentMemory(page) {
  await page.waitForTimeout(3000);
  await (await page.context().newCDPSession(page)).send("HeapProfiler.collectGarbage");
  await page.waitForTimeout(1000);
  const browser = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await browser.send("SystemInfo.getProcessInfo");
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const sizes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" });
  return Math.max(...sizes.trim().split(/\s+/).map(Number)) / 1024;
}

/** The first need only the everyday engine; a network or an area needs the whole one. */
const PAGES = {
  everyday: ["loop", "intersection", "resection", "link-traverse"],
  mixed: ["network", "loop", "area", "intersection"],
};

async function measure(count, presets) {
  const { site, script, open, close } = await startHosts();
  const embeds = Array.from(
    { length: count },
    (_, i) => `<backsight-calc preset="${presets[i % presets.length]}"></backsight-calc>`,
  );
  const page = await open(script + embeds.join("<p>Some words between.</p>"));
  page.setDefaultTimeout(180_000);
  for (let i = 0; i < count; i++) await resultOf(page.locator("backsight-calc").nth(i));
  const figures = {
    memory: await residentMemory(page),
    downloads: site.requests.flatMap((path) => /(everyday|whole)-/.exec(path)?.[1] ?? []),
    workers: page.workers().length,
  };
  await close();
  console.log(
    `${count} embeds: ${figures.memory.toFixed(0)} MB, ${figures.workers} workers, engines downloaded: ${figures.downloads.join(", ") || "none"}`,
  );
  return figures.memory;
}

console.log(
  `embed.js: ${(gzipSync(readFileSync(at("dist/embed.js"))).length / 1000).toFixed(1)} kB gzipped (target: 5)`,
);
const none = await measure(0, []);
for (const [name, presets] of Object.entries(PAGES)) {
  const [one, twenty] = [await measure(1, presets), await measure(20, presets)];
  const [whole, added] = [twenty / one, (twenty - none) / (one - none)].map((ratio) => ratio.toFixed(2));
  console.log(
    `Twenty (${name}) use ${whole} times the memory of one, or ${added} less the empty page's (target: under 2)`,
  );
}
