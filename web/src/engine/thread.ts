// One worker running one engine. It starts on first use, and again after it has ended.

import { assets } from "backsight:build";
import { EngineError } from "./error";
import { loadModule } from "./payload";
import type { FromWorker, ToWorker } from "./worker";
import source from "./worker.ts?text";

interface Listener {
  resolve(answer: string): void;
  reject(error: EngineError): void;
  onProgress?: (done: number) => void;
}

let sourceUrl: string | undefined;

export class Thread {
  #engine: string;
  readonly #listeners = new Map<number, Listener>();
  #starting?: Promise<void>;
  #worker?: Worker;
  #requests = 0;

  /** `engine` is the path of the payload from the site's root. */
  constructor(engine: string) {
    this.#engine = engine;
  }

  start(): Promise<void> {
    this.#starting ??= loadModule(this.#engine)
      .then((module) => this.#spawn(module))
      .catch((error) => {
        this.stop();
        throw error instanceof EngineError ? error : new EngineError("blocked", String(error));
      });
    return this.#starting;
  }

  /** Sends a request to the started worker. Request and answer are text: see message.ts. */
  send(op: string, request: string, onProgress?: (done: number) => void): Promise<string> {
    return new Promise((resolve, reject) => {
      if (!this.#worker) return reject(new EngineError("crashed"));
      const id = ++this.#requests;
      this.#listeners.set(id, { resolve, reject, onProgress });
      this.#worker.postMessage({ id, op, request } satisfies ToWorker);
    });
  }

  /** Changes to the whole engine for good. The present one serves until that has been loaded. */
  async upgrade(): Promise<void> {
    await loadModule(assets.whole);
    await this.#starting;
    if (this.#engine === assets.whole) return;
    this.#engine = assets.whole;
    this.stop();
  }

  /** Ends the worker. Requests under way fail as if it had crashed. */
  stop(): void {
    this.#worker?.terminate();
    this.#worker = this.#starting = undefined;
    for (const listener of this.#listeners.values()) listener.reject(new EngineError("crashed"));
    this.#listeners.clear();
  }

  #spawn(module: WebAssembly.Module): Promise<void> {
    sourceUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(sourceUrl);
    return new Promise((resolve, reject) => {
      const end = (error: EngineError) => (worker === this.#worker ? this.stop() : reject(error));
      worker.onerror = (event) => {
        event.preventDefault();
        end(new EngineError("blocked", "the worker could not start"));
      };
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (data === "ended") return end(new EngineError("crashed"));
        if (data !== "ready") return this.#receive(data);
        this.#worker = worker;
        resolve();
      };
      worker.postMessage(module satisfies ToWorker);
    });
  }

  #receive(message: Exclude<FromWorker, string>): void {
    const listener = this.#listeners.get(message.id);
    if ("done" in message) {
      listener?.onProgress?.(message.done);
    } else {
      this.#listeners.delete(message.id);
      listener?.resolve(message.answer);
    }
  }
}
