// What browser tests and benchmarks share: a server, a browser with a profile that outlives it, and three screens.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { deflateRawSync } from "node:zlib";
import { chromium } from "playwright-core";
import { tsImport } from "tsx/esm/api";

export const { at, readFiles } = await tsImport("../scripts/project.ts", import.meta.url);
const { startServer } = await tsImport("../scripts/server.ts", import.meta.url);

/** In ms: long enough for a busy computer, and no longer, since a failing test waits this long. */
const PATIENCE = 60_000;

export const screens = {
  desktop: { viewport: { width: 1280, height: 800 } },
  tablet: { viewport: { width: 820, height: 1180 }, hasTouch: true, isMobile: true },
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
};

/** Serves a folder under a sub-path, as a project's pages are. Each server is an origin of its own. */
export const serve = (folder = at("dist"), port = 0) => startServer(folder, { port, base: "/tools/backsight/" });

/** A new folder that is removed when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "backsight-"));
  process.setMaxListeners(0).on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

const findChromium = () =>
  execFileSync("bash", ["-c", ". tools/prerequisites.sh; need_chromium >&2; echo $CHROMIUM"], { cwd: at() });

/**
 * Starts Chromium and returns Playwright's context. Launching again on the same `profile` is a browser restart.
 * Further options are Playwright's. `context.errors` collects uncaught exceptions and breaches of the security policy.
 */
export async function launch({ profile = scratch(), screen = "desktop", ...options } = {}) {
  process.env.CHROMIUM ||= findChromium().toString().trim();
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: process.env.CHROMIUM,
    args: ["--disable-gpu", "--disable-quic"],
    locale: "en-GB",
    ...screens[screen],
    ...options,
  });
  context.setDefaultTimeout(PATIENCE);
  context.errors = [];
  context.on("weberror", (error) => context.errors.push(error.error().stack ?? String(error.error())));
  context.on("console", (line) => /Content Security Policy/.test(line.text()) && context.errors.push(line.text()));
  return context;
}

/** The fragment that opens a job. */
export const link = (text) => `#job=${deflateRawSync(text).toString("base64url")}`;

/**
 * Serves dist/ and opens it in a new profile, on the text `job` if one is given. Other options are those of `launch`.
 * With a test's context `t`, all is closed when the test ends and an uncaught error in the page fails it;
 * with null, call `close` yourself.
 */
export async function openApp(t, { job, ...options } = {}) {
  const server = await serve();
  const context = await launch(options);
  const close = async () => {
    await context.close();
    await server.stop();
    if (context.errors.length > 0) throw new Error(`The page failed:\n${context.errors.join("\n")}`);
  };
  t?.after(close);
  const [page] = context.pages();
  await page.goto(server.url + (job ? link(job) : ""));
  return { page, context, server, close };
}

/** Saves .cache/screenshots/NAME.png and returns its path. */
export async function screenshot(page, name) {
  const path = at(".cache/screenshots", `${name}.png`);
  await page.screenshot({ path });
  return path;
}

/** Reads a file of the reference corpus. Without one it skips the test and returns undefined; in CI it fails. */
export function corpus(t, path) {
  const file = resolve(at(), process.env.BACKSIGHT_CORPUS || "../shared", path);
  if (existsSync(file) || process.env.CI) return readFileSync(file, "utf8");
  t.skip(`${file} is absent: set BACKSIGHT_CORPUS to the reference corpus`);
}

export const fixture = (name) => readFileSync(at("web/test/fixtures", name), "utf8");

/** A repeatable source of whole numbers: each call gives one from 0 up to, but not including, its argument. */
export function seeded(seed) {
  let draws = 0;
  return (limit) =>
    Math.floor((createHash("md5").update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32) * limit);
}
