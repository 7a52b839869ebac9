// The plot and the results, as the page shows them.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { link, openApp } from "./harness.mjs";

/** M is the middle of the extent, so a fitted view has it at the middle of the plot. */
const CROSS = `backsight: 1
[points]
name | east | north
W    | 0    | 100
M    | 100  | 100
E    | 200  | 100
S    | 100  | 0
N    | 100  | 200

[inverse]
from | to
W    | E
M    | N
S    | M
E    | N
`;

const { page, context, server, close } = await openApp(null, { job: CROSS, reducedMotion: "reduce", hasTouch: false });
after(close);
const plot = page.getByRole("application");
const frames = () =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

/** The pixel so far right of and below the plot's middle. */
async function pixel(right = 0, down = 0) {
  const { x, y, width, height } = await plot.boundingBox();
  return [x + width / 2 + right, y + height / 2 + down];
}

/** The name of the point at a pixel, which the plot gives as its tooltip. */
async function nameAt(right, down) {
  await frames();
  await page.mouse.move(...(await pixel(right + 1, down)));
  await page.mouse.move(...(await pixel(right, down)));
  return (await plot.getAttribute("title")) ?? "";
}

/** The plot's pixels per metre, read off its scale bar. */
async function scale() {
  await frames();
  const bar = page.getByTitle("Scale", { exact: true });
  return (await bar.locator("span").boundingBox()).width / Number.parseFloat(await bar.textContent());
}

const near = (got, want) => assert.ok(Math.abs(got / want - 1) < 0.01, `${got} is not ${want}`);
const litRow = () => page.locator(".r-row.r-lit").innerText();

test("north is up, and the scale bar tells the truth", async () => {
  assert.equal(await plot.getAttribute("aria-label"), "Plot of W, M, E, S, N");
  const hundred = 100 * (await scale());
  assert.deepEqual([await nameAt(0, 0), await nameAt(hundred, 0), await nameAt(0, -hundred)], ["M", "E", "N"]);
});

test("dragging pans, the wheel zooms about the mouse, and fitting goes back", async () => {
  const fitted = await scale();
  await page.mouse.move(...(await pixel(-40, 40)));
  await page.mouse.down();
  await page.mouse.move(...(await pixel(20, 70)), { steps: 3 });
  await page.mouse.up();
  assert.equal(await nameAt(60, 30), "M");
  await page.mouse.wheel(0, -200);
  assert.equal(await nameAt(60, 30), "M");
  assert.ok((await scale()) > 1.3 * fitted);
  await page.getByRole("button", { name: "Fit the plot" }).click();
  assert.equal(await nameAt(0, 0), "M");
  near(await scale(), fitted);
});

test("two fingers zoom, and so do the keys", async () => {
  const fitted = await scale();
  const session = await context.newCDPSession(page);
  const touch = async (type, ...rights) => {
    const touchPoints = await Promise.all(rights.map((right) => pixel(right, 40).then(([x, y]) => ({ x, y }))));
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  };
  await touch("touchStart", -30, 30);
  await touch("touchMove", -60, 60);
  await touch("touchEnd");
  near(await scale(), 2 * fitted);
  await plot.press("0");
  near(await scale(), fitted);
  await plot.press("ArrowLeft");
  assert.equal(await nameAt(48, 0), "M");
  await plot.press("0");
});

test("a line leads to its row, and a row of results to its cell", async () => {
  const fifty = 50 * (await scale());
  await page.mouse.click(...(await pixel(fifty, -fifty)));
  assert.match(await litRow(), /^E\s+N\s.*141\.421/s);
  await page.locator(".r-row").nth(2).getByRole("button").click();
  assert.equal(await page.evaluate(() => document.activeElement.value), "S");
  await plot.press("Escape");
  await plot.press("PageDown");
  assert.equal(await plot.locator("[aria-live]").textContent(), "W");
});

test("a step shows the numbers and lights its cells", async () => {
  await page.getByRole("tab", { name: "Results" }).press("ArrowRight");
  const line = page.locator(".r-line", { hasText: "E → N" }).first();
  await line.click();
  assert.match(await line.textContent(), /100\.000.*−200\.000.*= −100\.000 m/);
  assert.deepEqual(await page.locator("[role=gridcell].lit").allTextContents(), ["E", "N"]);
});

test("the view holds still through a small edit, and follows a large one", async () => {
  await page.goto(server.url + link(CROSS.slice(0, CROSS.indexOf("[inverse]"))));
  const east = page.locator('[data-row="2"] [data-column="1"]');
  await east.waitFor();
  await page.locator(".r-row").nth(4).waitFor();
  const fitted = await scale();
  await east.click();
  await page.keyboard.type("190\n");
  await page.getByRole("cell", { name: "190.000" }).waitFor();
  assert.equal(await nameAt(90 * fitted, 0), "E");
  await east.click();
  await page.keyboard.type("9000\n");
  await page.getByTitle("Scale", { exact: true }).getByText("km").waitFor();
});

test("a long table scrolls to its end, sorts and is copied whole", async () => {
  const rows = Array.from({ length: 3000 }, (_, i) => `P${i} | ${(i * 7) % 3000} | ${i}`);
  await page.goto(server.url + link(`backsight: 1\n[points]\nname | east | north\n${rows.join("\n")}\n`));
  const table = page.locator(".r-table");
  await table.getByText("3000 rows").waitFor();
  await table.locator(".r-scroller").evaluate((e) => e.scrollTo(0, e.scrollHeight));
  await table.getByText("P2999").waitFor();
  assert.ok((await table.getByRole("row").count()) < 50);

  await table.getByRole("button", { name: "East" }).click();
  await table.getByRole("button", { name: "East" }).click();
  // 857 × 7 = 5999, which leaves the greatest remainder.
  await table.locator('[aria-rowindex="2"]').getByText("P857").waitFor();
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await table.getByRole("button", { name: "Copy the table" }).click();
  await table.getByText("Copied").waitFor();
  const lines = (await page.evaluate(() => navigator.clipboard.readText())).trim().split("\n");
  assert.deepEqual([lines.length, lines[1]], [3001, "P857\t2999.000\t857.000"]);
});

test("a planned point is moved by dragging and by keys, and a drag is one step of undo", async () => {
  const listed = CROSS.split("[inverse]")[0].replace("north", "north | hold").replace("100  | 100", "100 | 100 | no");
  const plan = [..."WESN"].map((from) => `distance | ${from} | M | ?`).join("\n");
  await page.goto(server.url + link(`${listed}[observations]\nkind | from | to | value\n${plan}\n[network]\n`));
  await page.getByText("Drag to move").waitFor({ state: "attached" });
  await page.getByRole("tab", { name: "Results" }).click();
  const metre = await scale();
  const isAt = (east, north) =>
    page
      .getByRole("row", { name: new RegExp(`^M ${east} ${north} `) })
      .first()
      .waitFor();
  await page.mouse.move(...(await pixel()));
  await page.mouse.down();
  await page.mouse.move(...(await pixel(30.5 * metre, -20.5 * metre)), { steps: 4 });
  await page.mouse.up();
  await isAt("130\\.\\d+", "120\\.\\d+");
  await page.getByRole("button", { name: /^Undo/ }).click();
  await isAt("100.000", "100.000");
  await page.mouse.click(...(await pixel()));
  await plot.press("Shift+ArrowRight");
  await isAt("10[1-9]\\.\\d+", "100.000");
});
