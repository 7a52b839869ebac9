import { computed, signal } from "@preact/signals";

/** More than anyone walks back through. Steps share all that they do not change, so they cost little. */
const MOST_STEPS = 500;

/** Undo and redo of states. */
export class History<State> {
  private readonly past = signal<State[]>([]);
  private readonly future = signal<State[]>([]);
  private gesture: unknown;

  readonly canUndo = computed(() => this.past.value.length > 0);
  readonly canRedo = computed(() => this.future.value.length > 0);

  /** Notes the state before a change. Changes in a row with the same gesture make one step. */
  record(before: State, gesture?: unknown): void {
    if (gesture !== undefined && gesture === this.gesture) return;
    this.gesture = gesture;
    this.past.value = [...this.past.value.slice(1 - MOST_STEPS), before];
    this.future.value = [];
  }

  /** Forgets the step of a gesture that is still going on, and returns the state before it. */
  abandon(gesture: unknown): State | undefined {
    if (gesture !== this.gesture) return undefined;
    const before = this.past.value.at(-1);
    this.gesture = undefined;
    this.past.value = this.past.value.slice(0, -1);
    return before;
  }

  /** Returns the state a step back or forward, if there is one. `leaving` gives what to keep in its place. */
  step(direction: "back" | "forward", leaving: (reached: State) => State): State | undefined {
    const [from, to] = direction === "back" ? [this.past, this.future] : [this.future, this.past];
    const reached = from.value.at(-1);
    if (!reached) return undefined;
    this.gesture = undefined;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, leaving(reached)];
    return reached;
  }

  clear(): void {
    this.gesture = undefined;
    this.past.value = [];
    this.future.value = [];
  }
}
