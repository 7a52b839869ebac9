// Frame times of the plot and of a table of results, on a network of 10,000 points and 49,000 lines.
// The browser has no GPU here, so a device will do better. At 60 Hz no frame takes less than 16.7 ms.

import { openApp, screenshot, seeded } from "../test/harness.mjs";
import { printTimes, timeFrames } from "./frames.mjs";

const SIDE = 100;
const NEIGHBOURS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [-1, 1],
  [2, 1],
];

function network() {
  const random = seeded(1);
  const points = Array.from({ length: SIDE * SIDE }, (_, i) => [
    100 * (i % SIDE) + random(50),
    100 * Math.floor(i / SIDE) + random(50),
  ]);
  const held = (i) => (i % 33 === 0 && Math.floor(i / SIDE) % 33 === 0 ? "yes" : "no");
  const distances = points.flatMap(([east, north], i) =>
    NEIGHBOURS.filter(
      ([right, up]) => points[i + right + SIDE * up] && (i % SIDE) + right >= 0 && (i % SIDE) + right < SIDE,
    ).map(([right, up]) => {
      const j = i + right + SIDE * up;
      const error = (random(100) + random(100) + random(100) - 148.5) / 10_000;
      return `distance | ${i} | ${j} | ${(Math.hypot(points[j][0] - east, points[j][1] - north) + error).toFixed(4)}`;
    }),
  );
  return [
    "backsight: 1\n[points]\nname | east | north | hold",
    ...points.map(([east, north], i) => `${i} | ${east} | ${north} | ${held(i)}`),
    "[observations]\nkind | from | to | value",
    ...distances,
    "[network]\n",
  ].join("\n");
}

const { page, close } = await openApp(null, { job: network() });
page.setDefaultTimeout(180_000);
const plot = page.getByRole("application", { name: /10000 points/ });
await page.getByRole("button", { name: "Colour the lines" }).waitFor();

const pan = (stage, frame) =>
  stage.dispatchEvent(new KeyboardEvent("keydown", { key: frame % 8 < 4 ? "ArrowLeft" : "ArrowRight" }));
const zoom = (stage, frame) => {
  const { x, y, width, height } = stage.getBoundingClientRect();
  stage.dispatchEvent(
    new WheelEvent("wheel", { deltaY: frame % 40 < 20 ? -12 : 12, clientX: x + width / 2, clientY: y + height / 2 }),
  );
};

async function measure(view) {
  await page.waitForTimeout(1000);
  await screenshot(page, `plot-${view.replaceAll(" ", "-")}`);
  printTimes(`Panning, ${view}`, await timeFrames(plot, 120, pan));
  printTimes(`Zooming, ${view}`, await timeFrames(plot, 120, zoom));
  const nudge = (stage, frame) => frame === 0 && stage.dispatchEvent(new WheelEvent("wheel"));
  const repaints = [];
  for (let i = 0; i < 10; i++) repaints.push(Math.max(...(await timeFrames(plot, 15, nudge))));
  printTimes(`The frame that paints afresh after a move, ${view}`, repaints);
}

await measure("whole network");
await page.getByRole("button", { name: "Colour the lines" }).click();
await page.getByRole("menuitemradio", { name: "Standardised residual" }).click();
for (let i = 0; i < 4; i++) {
  await plot.press("+");
  await page.waitForTimeout(500);
}
await measure("close up");

await page.getByRole("tab", { name: "Residuals" }).click();
const table = page.locator(".r-long").filter({ hasText: "Redundancy" }).first();
printTimes(
  "Scrolling 49,000 residuals by 120 pixels a frame",
  await timeFrames(table, 240, (scroller) => scroller.scrollBy(0, 120)),
);
await close();
