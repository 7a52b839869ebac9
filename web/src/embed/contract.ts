// What the small loader and the calculator that it fetches know of each other.

/** A calculator that is running in an element. */
export interface Running {
  /** The job's text as it stands, once there is one. */
  readonly job: string | undefined;
  /** Takes up the element's settings again and, if `reload`, its job. */
  update(reload: boolean): void;
  stop(): void;
}

/** The element as its calculator sees it. */
export interface Host {
  readonly element: HTMLElement;
  readonly root: ShadowRoot;
  /** The value of an attribute of the embed, wherever the markup puts it. */
  setting(name: string): string | null;
  /** The text that a script set, or else that of the markup. `given` text comes before `src` and `preset`. */
  source(): { text: string; given: boolean };
  /** What the reader had made of the job when the element was last taken out of the page. */
  readonly resumed: string | undefined;
  /** Shows or hides the job's plain text. */
  showText(shown: boolean): void;
  publish(result: unknown): void;
}

declare global {
  /** Filled by element.tsx. */
  var backsightStart: ((host: Host) => Running) | undefined;
}
