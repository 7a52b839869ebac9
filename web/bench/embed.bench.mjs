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

const PRESETS = ["loop", "intersection", "resection", "area", "network"];

async function measure(count) {
  const { site, script, open, close } = await startHosts();
  const embeds = Array.from(
    { length: count },
    (_, i) => `<backsight-calc preset="${PRESETS[i % PRESETS.length]}"></backsight-calc>`,
  );
  const page = await open(script + embeds.join("<p>Some words between.</p>"));
  for (let i = 0; i < count; i++) await resultOf(page.locator("backsight-calc").nth(i));
  const figures = {
    memory: await residentMemory(page),
    downloads: site.requests.filter((path) => path.includes("/engine-")).length,
    workers: page.workers().length,
  };
  await close();
  console.log(
    `${count} embeds: ${figures.memory.toFixed(0)} MB, ${figures.downloads} downloads of the engine, ${figures.workers} workers`,
  );
  return figures.memory;
}

console.log(
  `embed.js: ${(gzipSync(readFileSync(at("dist/embed.js"))).length / 1000).toFixed(1)} kB gzipped (target: 5)`,
);
const [none, one, twenty] = [await measure(0), await measure(1), await measure(20)];
const ratios = [twenty / one, (twenty - none) / (one - none)].map((ratio) => ratio.toFixed(2));
console.log(`Twenty use ${ratios[0]} times the memory of one, or ${ratios[1]} less the empty page's (target: under 2)`);
