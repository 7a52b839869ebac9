// Runs benchmarks by name. A benchmark is web/bench/NAME.bench.mjs, bench/NAME.sh, or the Go benchmarks of package NAME.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { at, fail, readFiles, run } from "./project.ts";

const benchmarks: [name: string, command: string[]][] = [];

const names = (folder: string, ending: string): string[] =>
  (existsSync(at(folder)) ? readdirSync(at(folder)) : [])
    .filter((file) => file.endsWith(ending))
    .map((file) => basename(file, ending));

for (const name of names("web/bench", ".bench.mjs")) benchmarks.push([name, ["node", `web/bench/${name}.bench.mjs`]]);
for (const name of names("bench", ".sh")) benchmarks.push([name, ["bash", `bench/${name}.sh`]]);

const goTests = [...readFiles(at("core")).keys()].filter((path) => path.endsWith("_test.go"));
const withBenchmarks = goTests.filter((path) => /^func Benchmark/m.test(readFileSync(at("core", path), "utf8")));
for (const folder of new Set(withBenchmarks.map((path) => dirname(`core/${path}`)))) {
  benchmarks.push([basename(folder), ["go", "test", "-run=^$", "-bench=.", "-benchmem", `./${folder}`]]);
}

const known = [...new Set(benchmarks.map(([name]) => name))];
const wanted = process.argv.slice(2);
if (wanted[0] === "list") {
  console.log(known.join("\n"));
  process.exit();
}
const unknown = wanted.find((name) => !known.includes(name));
if (unknown) fail(`There is no benchmark "${unknown}". There are: ${known.join(", ")}.`);

run("./build.sh", []);
for (const [name, [program = "", ...args]] of benchmarks) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  console.log(`\n== ${name}`);
  run(program, args);
}
