import { batch, effect, signal } from "@preact/signals";
import { type ComputeRequest, call, isDropped, type View } from "../engine";

export interface Answer {
  request: ComputeRequest;
  view: View;
}

/** In ms. A shorter wait is over before a progress bar could be read. */
const LONG_RUN = 600;

/** Keeps the engine working on the latest request. */
export class Computation {
  readonly answer = signal<Answer>();
  /** The share that is done, during a long run. */
  readonly progress = signal<number>();
  /** Why no answer is coming. */
  readonly stopped = signal<"cancelled" | Error>();

  private request?: ComputeRequest;
  /** Answers to the requests of an earlier era are not wanted. */
  private era = 0;
  private abort = new AbortController();
  private timer?: ReturnType<typeof setTimeout>;

  /** Asks for a request, or for the last one again. Earlier ones that are under way are still answered. */
  ask(request = this.request): void {
    if (!request) return;
    this.request = request;
    this.stopped.value = undefined;
    this.timer ??= setTimeout(() => {
      this.progress.value = 0;
    }, LONG_RUN);
    const { signal } = this.abort;
    const { era } = this;
    const onProgress = (share: number) => {
      if (this.progress.value !== undefined) this.progress.value = share;
    };
    call("compute", request, { latest: this, signal, onProgress }).then(
      (view) => era === this.era && this.receive({ request, view }),
      (error) => isDropped(error) || era !== this.era || request !== this.request || this.rest(error),
    );
  }

  /** Resolves once there is an answer, and rejects with the reason if none is coming. */
  settled(): Promise<void> {
    return new Promise((resolve, reject) => {
      const stop = effect(() => {
        const [answer, stopped] = [this.answer.value, this.stopped.value];
        if (!answer && !stopped) return;
        queueMicrotask(() => stop());
        if (answer) resolve();
        else reject(stopped);
      });
    });
  }

  cancel(): void {
    this.era++;
    this.abort.abort();
    this.abort = new AbortController();
    this.rest("cancelled");
  }

  /** Drops the answer and those to come. Only a long run is stopped, since that costs a new worker. */
  forget(): void {
    if (this.progress.value !== undefined) this.cancel();
    this.era++;
    this.answer.value = undefined;
    this.rest();
  }

  private receive(answer: Answer): void {
    batch(() => {
      this.answer.value = answer;
      if (answer.request === this.request) this.rest();
    });
  }

  private rest(reason?: "cancelled" | Error): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.progress.value = undefined;
    this.stopped.value = reason;
  }
}
