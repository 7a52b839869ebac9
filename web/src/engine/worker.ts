// The whole source of a worker. It is started from a blob, which works across origins and from file://.

import "backsight:go";
import { type Send, startGo } from "./runtime";

export type ToWorker = WebAssembly.Module | { id: number; op: string; request: string };
export type FromWorker = "ready" | "ended" | { id: number; answer: string } | { id: number; done: number };

const post = (message: FromWorker) => postMessage(message);
let send: Send;

addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  try {
    if (data instanceof WebAssembly.Module) {
      send = await startGo(data, () => post("ended"));
      post("ready");
    } else {
      const { id, op, request } = data;
      send(
        op,
        request,
        (answer) => post({ id, answer }),
        (done) => post({ id, done }),
      );
    }
  } catch {
    post("ended");
  }
});
