// Builds the static site in dist/.

import { assertBudget } from "./budget.ts";
import { at, writeFolder } from "./project.ts";
import { buildSite } from "./site.ts";

const { files, sizes } = await buildSite({ keepWasm: process.argv.includes("--keep-wasm") });
writeFolder(at("dist"), files);
assertBudget(sizes);
