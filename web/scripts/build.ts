// Builds the static site in dist/.

import { existsSync, mkdirSync, rmSync } from "node:fs";
import type { Metafile } from "esbuild";
import { assertBudget, gzippedSize } from "./budget.ts";
import { type Assets, bundle, bundleText } from "./bundle.ts";
import { buildEngine } from "./go.ts";
import { addServiceWorker, INSTALL_TAGS } from "./offline.ts";
import { POLICY, page } from "./page.ts";
import { at, digest, type Files, readFiles, write } from "./project.ts";

const site: Files = readFiles(at("web/public"));
mkdirSync(at("dist"), { recursive: true });

const keepWasm = process.argv.includes("--keep-wasm");
const engine = buildEngine("engine", keepWasm);
const files = buildEngine("files", keepWasm);
for (const payload of [engine, files]) if (payload) site.set(payload.path, payload.script);
const assets: Assets = { engine: engine?.path ?? "", files: files?.path ?? "", element: "" };

await addEmbed();
const firstVisit = await addPage();
await addServiceWorker(site, assets, firstVisit[0] ?? "");

rmSync(at("dist"), { recursive: true });
for (const [path, content] of site) write(at("dist", path), content);
assertBudget({
  WebAssembly: engine?.gzipped.length ?? 0,
  "First visit's scripts and styles": gzippedSize(site, firstVisit),
  "embed.js": gzippedSize(site, ["embed.js"]),
});

/** Classic scripts, because another origin can load those from a host that sends no CORS headers. */
async function addEmbed(): Promise<void> {
  if (!existsSync(at("web/src/embed/loader.ts"))) return;
  const element = await bundleText(assets, at("web/src/embed/element.tsx"));
  assets.element = `assets/element-${digest(element)}.js`;
  site.set(assets.element, element);
  site.set("embed.js", await bundleText(assets, at("web/src/embed/loader.ts")));
}

/** Returns the scripts and styles that the page cannot start without, its own script first. */
async function addPage(): Promise<string[]> {
  const entry = at("web/src/app/main.tsx");
  if (!existsSync(entry)) return [];
  const app = await bundle(assets, { entryPoints: { app: entry }, format: "esm", splitting: true });
  for (const [path, content] of app.files) site.set(path, content);
  const named = (pattern: RegExp) => [...app.files.keys()].filter((path) => pattern.test(path));
  const styles = named(/^assets\/app-\w+\.css$/);
  const [main, ...chunks] = withImports(app.meta, named(/^assets\/app-\w+\.js$/));
  const head = [
    ...INSTALL_TAGS,
    ...styles.map((path) => `<link rel="stylesheet" href="${path}">`),
    `<script type="module" src="${main}"></script>`,
    ...chunks.map((path) => `<link rel="modulepreload" href="${path}">`),
    `<link rel="preload" as="script" href="${assets.engine}">`,
  ];
  site.set("index.html", page(POLICY, head));
  return [main ?? "", ...chunks, ...styles];
}

function withImports(meta: Metafile, entries: string[]): string[] {
  const paths = new Set(entries);
  for (const path of paths) {
    for (const { kind, path: imported } of meta.outputs[path]?.imports ?? []) {
      if (kind === "import-statement") paths.add(imported);
    }
  }
  return [...paths];
}
