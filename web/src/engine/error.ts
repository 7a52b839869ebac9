import type { Text } from "./protocol";

export type ErrorCode =
  /** A newer call replaced this one, or it was cancelled. */
  | "dropped"
  /** The engine ended twice on this request, probably for want of memory. */
  | "crashed"
  /** The engine's file could not be downloaded. */
  | "unreachable"
  /** The browser or the page's security policy does not let the engine run. */
  | "blocked"
  /** The engine answered with an error. */
  | "failed"
  /** The everyday engine lacks a calculator. Callers never see it: the whole engine takes over. */
  | "partial"
  /** Storage has no room. */
  | "full"
  /** Storage belongs to a newer version. */
  | "newer"
  /** Storage is switched off, broken or does not answer. */
  | "refused";

/** The message is technical and in English: tell users what is `said`, or else about the code. */
export class EngineError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string = code,
    readonly said?: Text,
  ) {
    super(message);
    this.name = "EngineError";
  }
}

export const isDropped = (error: unknown): boolean => error instanceof EngineError && error.code === "dropped";
