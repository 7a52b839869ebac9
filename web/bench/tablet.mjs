// The page in a browser with a tablet's memory, and the ways in which a user brings a text into it.

import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { button, cell, choose, computed, JOB_MENU, saved } from "../test/hands.mjs";
import { link, openApp, scratch, serve } from "../test/harness.mjs";
import { JOB, offlineReady } from "../test/user.mjs";

/** In MB, for each engine's memory and for each heap of JavaScript. */
export const MEMORY_CAP = 512;

const WASM_PAGES_PER_MB = 16;
const folder = scratch();

/** Opens the page on a small job, saved and computed. It fails at whatever takes longer than `deadline` ms. */
export async function openTablet(deadline) {
  const flags = `--wasm-max-mem-pages=${MEMORY_CAP * WASM_PAGES_PER_MB} --max-old-space-size=${MEMORY_CAP}`;
  const app = await openApp(null, { job: JOB, args: ["--disable-gpu", "--disable-quic", `--js-flags=${flags}`] });
  app.context.setDefaultTimeout(deadline);
  await Promise.all([computed(app.page), saved(app.page), offlineReady(app.page)]);
  return app;
}

/** Samples the page's process, which holds its workers too. The function returned stops, and gives the peak in MB. */
export async function watchMemory({ context }) {
  const browser = await context.browser().newBrowserCDPSession();
  const { processInfo } = await browser.send("SystemInfo.getProcessInfo");
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  let peak = 0;
  const sample = async () => {
    const { stdout } = await promisify(execFile)("ps", ["-o", "rss=", "-p", ids.join()]).catch((ended) => ended);
    peak = Math.max(peak, ...stdout.trim().split(/\s+/).map(Number));
  };
  const timer = setInterval(sample, 250).unref();
  return async () => {
    clearInterval(timer);
    await sample();
    return peak / 1024;
  };
}

function file(text) {
  writeFileSync(join(folder, "input.txt"), text);
  return join(folder, "input.txt");
}

async function picker(page, path, open) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), open()]);
  return () => chooser.setFiles(path);
}

const pasteInto = (target, text) => () =>
  target.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

/** Each prepares its way, and returns the user's last step, from which the time counts. */
export const ways = {
  file: (page, text) => picker(page, file(text), () => choose(page, JOB_MENU, "Open a file…")),
  paste: (page, text) => pasteInto(page.locator("body"), text),
  async cell(page, text) {
    await cell(page, 1, 2).click();
    const paste = pasteInto(page.locator(":focus"), text);
    return () => paste().then(() => page.keyboard.press("Enter"));
  },
  link(page, text) {
    const fragment = link(text);
    return () => page.evaluate((hash) => location.assign(hash), fragment);
  },
  async backup(page, text) {
    await choose(page, JOB_MENU, "Backup and storage");
    return picker(page, file(text), () => button(page, "Restore a backup").click());
  },
  /** The page is left for an author's, whose calculator has the text as its `src`. */
  async embed(page, text, src = file(text)) {
    const host = await serve(folder);
    page.context().once("close", host.stop);
    const script = `<script src="${new URL("embed.js", page.url())}" defer></script>`;
    const calculator = `<backsight-calc src="${src.replace(`${folder}/`, "")}"></backsight-calc>`;
    writeFileSync(join(folder, "host.html"), `<!doctype html><title>Host</title>${script}${calculator}`);
    return () => page.goto(`${host.url}host.html`);
  },
  "embedded link": (page, text) => ways.embed(page, text, `index.html${link(text)}`),
};
