// The networks of the whole-job benchmarks, made by the generator of the reference corpus and kept in .cache/.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

export const root = resolve(import.meta.dirname, "..");
const generator = resolve(root, process.env.BACKSIGHT_CORPUS || "../shared", "bench/make-network");

export function needGenerator() {
  if (existsSync(generator)) return;
  console.log(`${generator} is absent: set BACKSIGHT_CORPUS to the reference corpus to run this benchmark.`);
  process.exit();
}

/** Returns the path of a gama-local file. `kind` is "grid" or "traverses". */
export function network(kind, points, ...flags) {
  const path = resolve(root, ".cache/networks", `${kind}-${points}${flags.join("")}.gkf`);
  if (!existsSync(path)) {
    mkdirSync(resolve(path, ".."), { recursive: true });
    writeFileSync(path, execFileSync("python3", [generator, kind, String(points), ...flags], { maxBuffer: Infinity }));
  }
  return path;
}

/** Shows a figure with its target, if it has one, and marks a miss. */
export const against = (figure, target) =>
  `${Math.round(figure)}${target ? ` (${target}${figure > target ? " MISSED" : ""})` : ""}`;

export function printRow(...cells) {
  console.log(cells.map((cell, i) => (i ? String(cell).padStart(20) : cell.padEnd(17))).join(""));
}
