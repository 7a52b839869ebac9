// The whole page as one HTML file that needs no server.

import { createHash } from "node:crypto";
import { bundle, INLINED, wholeOnly } from "./bundle.ts";
import { NOTICES } from "./notices.ts";
import { POLICY, page } from "./page.ts";
import { asText } from "./project.ts";
import { PAGE_ENTRY, type Site } from "./site.ts";

const allowed = (sources: string[]): string =>
  sources.map((source) => `'sha256-${createHash("sha256").update(source).digest("base64")}'`).join(" ");

export async function singleFile({ files, assets }: Site): Promise<string> {
  const app = await bundle(wholeOnly(assets), { ...INLINED, entryPoints: { app: PAGE_ENTRY } });
  const ending = (end: string) => [...app.files].filter(([path]) => path.endsWith(end)).map(([, file]) => asText(file));
  const styles = ending(".css");
  // esbuild escapes "</script"; "<!--" can also change where a script ends.
  const scripts = [
    ...[assets.whole, ...Object.values(assets.dictionaries)].map((path) => asText(files.get(path))),
    ...ending(".js").map((script) => script.replaceAll("<!--", "\\x3C!--")),
  ];
  const policy = {
    ...POLICY,
    "script-src": `${allowed(scripts)} 'wasm-unsafe-eval'`,
    "style-src": allowed(styles),
    "font-src": "data:",
  };
  const icon = `data:image/svg+xml,${encodeURIComponent(asText(files.get("icons/icon.svg")))}`;
  return page(
    policy,
    [`<link rel="icon" href="${icon}">`, ...styles.map((style) => `<style>${style}</style>`)],
    [
      ...scripts.map((script) => `<script>${script}</script>`),
      `<script type="text/plain" id="notices">${asText(files.get(NOTICES))}</script>`,
    ],
  );
}
