// The npm package: compute(text) for browsers and Node, and the element.

import { readFileSync } from "node:fs";
import { bundleText, wholeOnly } from "./bundle.ts";
import { NOTICES } from "./notices.ts";
import { at, type Files, version } from "./project.ts";
import type { Site } from "./site.ts";

export async function npmPackage({ files, assets }: Site): Promise<Files> {
  // Importing the engine, rather than fetching it, lets any bundler carry it along.
  const module = (entry: string, ...payloads: string[]) => {
    const js = [assets.whole, ...payloads].map((path) => `import "./${path}";`).join("");
    return bundleText(wholeOnly(assets), entry, { format: "esm", banner: { js } });
  };
  const read = (path: string) => readFileSync(at(path), "utf8");
  const fromSite = [
    "embed.js",
    assets.element,
    assets.everyday,
    assets.whole,
    ...Object.values(assets.dictionaries),
    NOTICES,
  ];
  return new Map([
    ...fromSite.map((path) => [path, files.get(path) ?? ""] as const),
    ["package.json", `${JSON.stringify(manifest(), null, 2)}\n`],
    ["README.md", read("web/src/npm/README.md")],
    ["LICENSE", read("LICENSE")],
    ["browser.js", await module(at("web/src/npm/browser.ts"))],
    ["node.js", await module(at("web/src/npm/node.ts"))],
    ["element.js", await module(at("web/src/npm/element.ts"), ...Object.values(assets.dictionaries))],
    ["index.d.ts", `${DECLARATIONS}\n${typesBehind("Result", read("web/src/engine/protocol.ts"))}`],
    ["element.d.ts", ELEMENT_DECLARATIONS],
  ]);
}

const manifest = () => ({
  name: "backsight",
  version,
  description: "Land surveying computations: traverses, intersections and least-squares networks.",
  keywords: ["surveying", "traverse", "least-squares", "cogo", "webassembly"],
  license: "MIT",
  type: "module",
  engines: { node: ">=20" },
  types: "./index.d.ts",
  exports: {
    ".": { types: "./index.d.ts", node: "./node.js", default: "./browser.js" },
    "./element": { types: "./element.d.ts", default: "./element.js" },
    "./package.json": "./package.json",
  },
});

const DECLARATIONS = `/** Computes a job. A mistake in it does not reject: it is among the result's problems. */
export function compute(text: string): Promise<Result>;

export const version: string;
`;

const ELEMENT_DECLARATIONS = `import type { Result } from "./index.js";

export interface BacksightCalc extends HTMLElement {
  /** The job's text. */
  job: string;
  /** The result of the last computation. */
  readonly result: Result | null;
}

declare global {
  interface HTMLElementTagNameMap {
    "backsight-calc": BacksightCalc;
  }
}
`;

/** The generated declaration of a type, and those of all that it refers to. */
function typesBehind(name: string, protocol: string): string {
  const declarations = new Map(protocol.split("\n\n").map((block) => [/^export type (\w+)/m.exec(block)?.[1], block]));
  const needed = new Set([name]);
  for (const each of needed) {
    const code = declarations.get(each)?.replace(/\/\*\*.*\*\/|"[^"]*"/g, "");
    for (const word of code?.match(/\w+/g) ?? []) if (declarations.has(word)) needed.add(word);
  }
  return `${[...needed].map((each) => declarations.get(each)).join("\n\n")}\n`;
}
