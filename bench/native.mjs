// The whole job on the command line: read the XML, adjust, find every ellipse, residual and redundancy number, and
// write JSON. The time is CPU time on one core, the best of several runs; the memory is the peak resident size.

import { execFileSync, spawnSync } from "node:child_process";
import { against, needGenerator, network, printRow, root } from "./inputs.mjs";

/** Points, then the targets in ms and MB for the grid and for the traverses. */
const SIZES = [
  [100, [15], [15]],
  [1000, [100, 30], [60, 30]],
  [3000, [], []],
  [10_000, [1500, 150], [500, 150]],
  ...(process.env.BACKSIGHT_HUGE === "1" ? [[100_000, [50_000, 1500], [6000, 800]]] : []),
];
/** Beyond this gama-local needs gigabytes. */
const MOST_FOR_GAMA = 3000;

// Node cannot read a child's use of resources; Python, which the generator needs anyway, can.
const TIMER = `import os, subprocess, sys
_, status, use = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(1000 * (use.ru_utime + use.ru_stime), use.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
sys.exit(status != 0)`;

function measure(runs, ...command) {
  const env = { ...process.env, GOMAXPROCS: "1" };
  const figures = Array.from({ length: runs }, () =>
    execFileSync("python3", ["-c", TIMER, ...command], { env, encoding: "utf8" }).split(" "),
  );
  return [Math.min(...figures.map(([ms]) => ms)), Math.max(...figures.map(([, mb]) => mb))];
}

needGenerator();
const hasGama = !spawnSync("gama-local", ["--version"]).error;
printRow("native (target)", "ms", "MB", "no guesses, ms", "gama-local ms, MB");
for (const [points, ...targets] of SIZES) {
  for (const [i, kind] of ["grid", "traverses"].entries()) {
    const ours = (...flags) =>
      measure(points > 10_000 ? 1 : 5, `${root}/bin/backsight`, "run", network(kind, points, ...flags), "--json");
    const [ms, mb] = ours();
    const gama = ["gama-local", network(kind, points), "--algorithm", "envelope", "--cov-band", "0", "--xml", "-"];
    const theirs = hasGama && points <= MOST_FOR_GAMA ? measure(1, ...gama).map(Math.round) : ["-"];
    const unguessed = against(ours("--no-approx")[0], Math.round(1.25 * ms));
    printRow(`${kind}-${points}`, against(ms, targets[i][0]), against(mb, targets[i][1]), unguessed, theirs.join(", "));
  }
}
if (!hasGama) console.log("gama-local is left out: it is not installed.");
