import { useEffect, useState } from "preact/hooks";
import { reasonOf } from "../app/overlay";
import { isDropped } from "../engine";

/** The newest reply to a request that is made again whenever `key` changes. `fresh` says that it is the one to `key`. */
export function useReply<T>(ask: () => Promise<T>, key: unknown): { reply?: T; failure?: string; fresh: boolean } {
  const [state, setState] = useState<{ reply?: T; failure?: string; key?: unknown }>({});
  useEffect(() => {
    let wanted = true;
    ask().then(
      (reply) => wanted && setState({ reply, key }),
      (error: unknown) => wanted && !isDropped(error) && setState({ failure: reasonOf(error), key }),
    );
    return () => {
      wanted = false;
    };
  }, [key]);
  return { ...state, fresh: state.key === key };
}
