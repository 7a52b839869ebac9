// A request and its answer as they cross to Go and back. The other end is ReadMessage in core/page.

import { EngineError } from "./error";

/** One line of JSON, and after it the request's text as it is. */
export function wrap(op: string, { text = "", ...rest }: { text?: unknown }): string {
  return `${JSON.stringify({ ...rest, op })}\n${text}`;
}

/** Returns the result in an engine's answer, or throws its error. */
export function unwrap(answer: string): unknown {
  const { result, error, said, code = "failed" } = JSON.parse(answer);
  if (error) throw new EngineError(code, error, said);
  return result;
}
