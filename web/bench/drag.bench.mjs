// Dragging a planned point of a traverse of 30 legs: from the pointer's move to the plot painted with new ellipses.

import { openApp, screenshot } from "../test/harness.mjs";
import { printTimes } from "./frames.mjs";

const LEGS = 30;

/** A wave whose middle station is the middle of its extent, and so of the plot. */
function plan() {
  const stations = Array.from({ length: LEGS + 3 }, (_, i) => i - 1);
  const known = (i) => i <= 0 || i >= LEGS;
  const north = (i) => (5000 + 400 * Math.sin((i - LEGS / 2) / 3)).toFixed(3);
  const reading = (i) => (i < 0 || i > LEGS ? "" : i < LEGS ? "? | ?" : "?");
  return [
    "backsight: 1\n[points]\nname | east | north | hold",
    ...stations.map((i) => `P${i} | ${100 * i} | ${north(i)} | ${known(i) ? "yes" : "no"}`),
    "[traverse]\nat | angle | distance",
    ...stations.map((i) => `P${i} | ${reading(i)}`),
  ].join("\n");
}

const { page, close } = await openApp(null, { job: plan() });
const plot = page.getByRole("application");
await page.getByText("Drag to move").waitFor({ state: "attached" });
await page.waitForTimeout(2000);

// The inset may have pushed the traverse down or aside, so the middle station is looked for.
const held = await plot.evaluate(
  (stage, name) => {
    const { left, top, width, height } = stage.getBoundingClientRect();
    const found = [];
    for (let clientX = left; clientX < left + width; clientX += 2) {
      for (let clientY = top; clientY < top + height; clientY += 2) {
        stage.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
        if (stage.title === name) found.push([clientX, clientY]);
      }
    }
    return found[found.length >> 1];
  },
  `P${LEGS / 2}`,
);

await plot.evaluate((stage) => {
  const ctx = stage.querySelector("canvas").getContext("2d");
  const clear = ctx.clearRect.bind(ctx);
  window.times = [];
  addEventListener("pointermove", () => Object.assign(window, { moved: performance.now() }), true);
  // Each painting begins by clearing the canvas. The microtask runs when it and the rest of the page are done.
  ctx.clearRect = (...box) => {
    clear(...box);
    queueMicrotask(() => {
      times.push(performance.now() - window.moved);
      window.painted?.();
    });
  };
});

await page.mouse.move(...held);
await page.mouse.down();
for (let move = 0; move < 250; move++) {
  const painted = await page.evaluateHandle(() => [new Promise((painted) => Object.assign(window, { painted }))]);
  await page.mouse.move(held[0] + 30 * Math.cos(move / 8), held[1] + 30 * Math.sin(move / 8));
  await painted.evaluate(([done]) => done.then(() => new Promise(requestAnimationFrame)));
}
const times = await page.evaluate(() => window.times);
await screenshot(page, "drag");
await page.mouse.up();
printTimes("From a move to the redrawn plot (target: a median of 16)", times);
await close();
