// Makes the README's picture from the built site: ./build.sh site && node web/scripts/screenshot.mjs

import { cell, computed } from "../test/hands.mjs";
import { at, openApp } from "../test/harness.mjs";

const { page, close } = await openApp(null, { viewport: { width: 1360, height: 860 }, deviceScaleFactor: 1.5 });
await computed(page);
await page.locator('[data-offline-state="ready"]').waitFor();
await cell(page, 2, 3).click();
await page.locator(".echo b").waitFor();
await page.screenshot({ path: at("docs/screenshot.png") });
await close();
