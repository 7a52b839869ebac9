// A list of points from the moment it is dropped on the page: until its preview, and from there until its results.

import { button, computed } from "../test/hands.mjs";
import { openApp } from "../test/harness.mjs";

function dropList(count) {
  const rows = Array.from(
    { length: count },
    (_, i) => `${i},${500_000 + (i % 400)}.125,${5_400_000 + Math.floor(i / 400)}.250,${i % 90}.500,TREE\n`,
  );
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File(["name,east,north,height,code\n", ...rows], "list.csv"));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  return performance.now();
}

/** When an element first matches, by the page's own clock. */
const when = async (page, selector) =>
  (await page.waitForFunction((s) => document.querySelector(s) && performance.now(), selector)).jsonValue();

const { page, close } = await openApp(null);
page.setDefaultTimeout(120_000);
await computed(page);
console.log("points\tpreview ms\tsheet ms\tresults ms\t(the first row starts the engine)");
for (const count of [1000, 10_000, 50_000, 100_000]) {
  const dropped = await page.evaluate(dropList, count);
  const previewed = await when(page, "dialog .button.primary:enabled");
  const taken = await button(page, "Open as a new job").evaluate((element) => {
    element.click();
    return performance.now();
  });
  const opened = await when(page, "body:not(:has(dialog[open]))");
  const shown = await when(page, '[data-stale="false"]');
  console.log([count, previewed - dropped, opened - taken, shown - taken].map(Math.round).join("\t"));
  await page.locator('[data-save-state="saved"]').waitFor({ state: "attached" });
}
await close();
