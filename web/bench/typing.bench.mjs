// From a keystroke to the frame that shows its result, in a traverse of 50 stations and in one ten times as long.

import { openApp } from "../test/harness.mjs";
import { FIRST_DISTANCE, offlineReady } from "../test/user.mjs";
import { summary, traverse } from "./measure.mjs";

const KEYSTROKES = 200;
/** In ms: a quick typist. */
const PACE = 150;

/** Each key moves the misclosure by millimetres or more, so the result has arrived when the verdict's text changes. */
function timeKeystrokes() {
  const verdict = () => document.querySelector("[role=status].r-verdict").textContent;
  let [pressed, shown] = [undefined, verdict()];
  window.times = [];
  addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
  new MutationObserver(() => {
    if (verdict() === shown || !pressed) return;
    const since = pressed;
    [pressed, shown] = [undefined, verdict()];
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => window.times.push(performance.now() - since); // the first task after the frame
    requestAnimationFrame(() => port2.postMessage(null));
  }).observe(document.body, { subtree: true, childList: true, characterData: true });
}

for (const stations of [50, 500]) {
  const { page, close } = await openApp(null, { job: traverse(stations) });
  await offlineReady(page);
  await page.click(FIRST_DISTANCE);
  await page.keyboard.type("100.0", { delay: PACE });
  await page.waitForTimeout(1000);
  await page.evaluate(timeKeystrokes);
  for (let i = 0; i < KEYSTROKES; i++) {
    await page.keyboard.press(i % 2 ? "Backspace" : String(2 + (i % 7)));
    await page.waitForTimeout(PACE);
    await page.waitForFunction((count) => window.times.length > count, i);
  }
  const budget = stations === 50 ? " (budget: 95 % within 50 ms)" : "";
  console.log(`${stations} stations${budget}: ${summary(await page.evaluate(() => window.times))}`);
  await close();
}
