// Other people's pages, for the embed's tests and benchmark: Backsight on one origin and the host on another.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { launch, scratch, serve } from "./harness.mjs";

/** Starts both servers and a browser that can reach nothing else. Options are those of `launch`. */
export async function startHosts(options) {
  const folder = scratch();
  const [site, host, context] = await Promise.all([serve(), serve(folder), launch(options)]);
  await context.route(
    (url) => url.protocol.startsWith("http") && url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  context.setDefaultTimeout(20_000);
  let pages = 0;
  return {
    site,
    host,
    folder,
    context,
    script: `<script src="${site.url}embed.js" defer></script>`,
    /** Opens some markup as a page of the host. */
    async open(html, page = context.pages()[0]) {
      const name = `page-${++pages}.html`;
      writeFileSync(
        join(folder, name),
        html.startsWith("<!doctype") ? html : `<!doctype html><title>Host</title>${html}`,
      );
      await page.goto(host.url + name);
      return page;
    },
    close: () => Promise.all([context.close(), site.stop(), host.stop()]),
  };
}

/** Scrolls to an embed and waits until it has a result in which `point`, if given, has these values to 0.1 mm. */
export async function resultOf(embed, point) {
  await embed.evaluate((element) => element.scrollIntoView());
  const arrived = ([element, { name, ...values }]) =>
    element.result &&
    (!name ||
      element.result.points.some(
        (p) => p.name === name && Object.entries(values).every(([key, value]) => Math.abs(p[key] - value) < 1e-4),
      ));
  const handle = await embed.elementHandle();
  await (await handle.ownerFrame()).waitForFunction(arrived, [handle, point ?? {}]);
  return embed.evaluate((element) => element.result);
}

/** The cell of an embed's table, counted from 0. */
export const cell = (embed, row, column) => embed.locator(`[data-row="${row}"] [data-column="${column}"]`);

export async function typeInto(target, text) {
  await target.click();
  await target.page().keyboard.type(`${text}\n`);
}
