import { useEffect, useState } from "preact/hooks";
import { EngineError, isDropped } from "./engine";
import { say, t } from "./i18n";

/** Why something failed, in words for the user where there are any. */
export function reasonOf(error: unknown): string {
  if (error instanceof EngineError && error.said) return say(error.said);
  const code = error instanceof EngineError && error.code;
  if (code === "crashed") return t("This device has too little memory for the job. Split it, or use the command line.");
  if (code === "unreachable") return t("The calculator's engine could not be downloaded. Check the connection.");
  return error instanceof Error ? error.message : String(error);
}

export interface Reply<T> {
  /** The reply to the present key, or why there is none. Both are missing while it is awaited. */
  reply?: T;
  failure?: string;
  /** The newest reply to any key, for what should not blink while the next is awaited. */
  last?: T;
}

/** Makes a request, and makes it again whenever `key` changes. */
export function useReply<T>(ask: () => Promise<T>, key: unknown): Reply<T> {
  const [state, setState] = useState<Reply<T> & { key: unknown }>();
  useEffect(() => {
    let wanted = true;
    ask().then(
      (reply) => wanted && setState({ reply, last: reply, key }),
      (error: unknown) => wanted && !isDropped(error) && setState({ failure: reasonOf(error), key }),
    );
    return () => {
      wanted = false;
    };
  }, [key]);
  return state && state.key === key ? state : { last: state?.last };
}
