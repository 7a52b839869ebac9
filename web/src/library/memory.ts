// localStorage and sessionStorage, which throw when they are switched off or full.

type Area = "localStorage" | "sessionStorage";

const PREFIX = "backsight.";

function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export const recall = (key: string, area: Area = "localStorage"): unknown =>
  attempt(() => JSON.parse(window[area].getItem(PREFIX + key) ?? ""));

/** Says whether it worked. */
export const remember = (key: string, value: unknown, area: Area = "localStorage"): boolean =>
  attempt(() => {
    window[area].setItem(PREFIX + key, JSON.stringify(value));
    return true;
  }) ?? false;

export const forget = (key: string): void => attempt(() => localStorage.removeItem(PREFIX + key));

export const keysUnder = (start: string): string[] =>
  (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX + start))
    .map((key) => key.slice(PREFIX.length));
