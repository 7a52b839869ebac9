// Adds what makes the site installable and usable offline.

import { type Assets, bundleText } from "./bundle.ts";
import { at, digest, type Files } from "./project.ts";

/** For the head of the page. The files are in web/public. */
export const INSTALL_TAGS = [
  `<link rel="manifest" href="manifest.webmanifest">`,
  `<link rel="icon" href="icons/icon.svg" type="image/svg+xml">`,
  `<link rel="apple-touch-icon" href="icons/icon-192.png">`,
];

/** Comes last: the service worker keeps every file that the site has by then. */
export async function addServiceWorker(site: Files, assets: Assets, pageScript: string): Promise<void> {
  const paths = [...site.keys()];
  const marks = { "index.html": pageScript, "embed.js": assets.element };
  const define = { PRECACHE: JSON.stringify({ build: digest(...paths, ...site.values()), paths, marks }) };
  site.set("sw.js", await bundleText(assets, at("web/src/offline/service-worker.ts"), { define }));
}
