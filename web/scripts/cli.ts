// Builds bin/backsight for this computer.

import { compile } from "./go.ts";
import { at } from "./project.ts";

compile("./core/cmd/backsight", at("bin", process.platform === "win32" ? "backsight.exe" : "backsight"));
