// The engines as the page and the embed see them: one typed call.

import { assets, version } from "backsight:build";
import { unwrap } from "./message";
import { loadModule } from "./payload";
import { type Operations, routes } from "./protocol";
import { type CallOptions, Queue } from "./queue";
import { Thread } from "./thread";

export { EngineError, isDropped } from "./error";
export { siteRoot } from "./payload";
export * from "./protocol";
export type { CallOptions };

/** In ms: hundreds of times the longest save. iOS can leave a connection dead without ever saying so. */
const STORAGE_PATIENCE = 15_000;

const storage = new Thread(assets.everyday);
const computing = new Thread(assets.everyday);

/** Neither an echo nor a save waits for an adjustment, and an echo does not wait for the disk. */
const queues = {
  quick: new Queue(storage),
  store: new Queue(storage, STORAGE_PATIENCE),
  slow: new Queue(computing),
  files: new Queue(new Thread(assets.whole)),
};

/** Identifies this build of the engine, for telling whose result a stored one is. */
export const program = `${version} ${assets.everyday} ${assets.whole}`;

/** Sends a request to the worker that serves `op`. It rejects with an EngineError. */
export function call<Op extends keyof Operations>(
  op: Op,
  request: Operations[Op]["request"],
  options: CallOptions = {},
): Promise<Operations[Op]["reply"]> {
  // Every save asks for a title, and must not wait behind an echo that is fetching the whole engine.
  const ask = () => queues[op === "title" ? "store" : routes[op]].add(op, request, options);
  return (op === "catalogue" ? carriedCatalogue().then((carried) => carried ?? ask()) : ask()) as Promise<
    Operations[Op]["reply"]
  >;
}

/** The everyday engine cannot list calculators that it lacks, so the build attaches the whole one's answer to it. */
async function carriedCatalogue(): Promise<unknown> {
  const [section] = WebAssembly.Module.customSections(await loadModule(assets.everyday), "catalogue");
  return section && unwrap(new TextDecoder().decode(section));
}

/** Starts both workers side by side, so that the first result does not wait for one after the other. */
export async function engineLoaded(): Promise<void> {
  await Promise.all([storage.start(), computing.start()]);
}
