// embed.html: a page that is one calculator, for an iframe. Its settings follow the # of its address.

import type { Host } from "./contract";

/** Marks the element of embed.html. */
export const FRAMED = "data-from-address";

export function framed(host: Host): Host {
  document.body.style.margin = "0";
  addEventListener("hashchange", () => location.reload());
  const settings = new URLSearchParams(location.hash.slice(1));
  // The job is in the address itself: a link must not be able to make this page fetch anything.
  const job = settings.has("job") ? `#job=${settings.get("job")}` : null;
  return { ...host, setting: (name) => (name === "src" ? job : settings.get(name)) };
}
