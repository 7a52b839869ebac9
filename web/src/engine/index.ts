// The engines as the page and the embed see them: one typed call.

import { assets, version } from "backsight:build";
import { type Operations, routes } from "./protocol";
import { type CallOptions, Queue } from "./queue";
import { Thread } from "./thread";

export { EngineError, isDropped } from "./error";
export { siteRoot } from "./payload";
export * from "./protocol";
export type { CallOptions };

/** In ms: hundreds of times the longest save. iOS can leave a connection dead without ever saying so. */
const STORAGE_PATIENCE = 15_000;

const storage = new Thread(assets.engine);
const computing = new Thread(assets.engine);

/** Neither an echo nor a save waits for an adjustment, and an echo does not wait for the disk. */
const queues = {
  quick: new Queue(storage),
  store: new Queue(storage, STORAGE_PATIENCE),
  slow: new Queue(computing),
  files: new Queue(new Thread(assets.files)),
};

/** Identifies this build of the engine, for telling whose result a stored one is. */
export const program = `${version} ${assets.engine}`;

/** Sends a request to the worker that serves `op`. It rejects with an EngineError. */
export function call<Op extends keyof Operations>(
  op: Op,
  request: Operations[Op]["request"],
  options: CallOptions = {},
): Promise<Operations[Op]["reply"]> {
  return queues[routes[op]].add(op, request, options) as Promise<Operations[Op]["reply"]>;
}

/** Starts both workers side by side, so that the first result does not wait for one after the other. */
export async function engineLoaded(): Promise<void> {
  await Promise.all([storage.start(), computing.start()]);
}
