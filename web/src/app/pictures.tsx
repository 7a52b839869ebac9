// What the page and the manual both draw. It touches no browser API, since the manual is rendered in Node.

import type { Preset } from "../engine";

/** A known point under the cross-hairs. */
export function Logo() {
  return (
    <svg class="logo" viewBox="0 0 28 28" aria-hidden="true">
      <rect width="28" height="28" rx="7" />
      <path d="M14 6.5l8 14H6z" />
      <circle cx="14" cy="15.7" r="1.8" />
    </svg>
  );
}

/** One path with the same mark at each pair of x and y. */
const marks = (mark: string, numbers: number[] = []) =>
  numbers.map((x, i) => (i % 2 ? "" : `M${x} ${numbers[i + 1]}${mark}`)).join("");

export function Diagram({ preset: { diagram } }: { preset: Preset }) {
  return (
    <svg class="diagram" viewBox="0 0 96 64" aria-hidden="true">
      <path class="dashed" d={diagram.dashed} />
      <path d={diagram.solid} />
      <path class="found" d={diagram.accent} />
      <path class="known" d={marks("m0-4l3.6 6.2h-7.2z", diagram.known)} />
      <path class="new" d={marks("m-2.4 0a2.4 2.4 0 1 0 4.8 0a2.4 2.4 0 1 0-4.8 0", diagram.new)} />
    </svg>
  );
}

/** The calculators by group, in the shelf's order. */
export function grouped(presets: Preset[]): [string, Preset[]][] {
  const groups = new Map<string, Preset[]>();
  for (const preset of presets) groups.set(preset.group, [...(groups.get(preset.group) ?? []), preset]);
  return [...groups];
}
