// Makes everything that a release offers, in release/. Nothing is published.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { type Zippable, zipSync } from "fflate";
import { assertBudget } from "./budget.ts";
import { compile } from "./go.ts";
import { NOTICES } from "./notices.ts";
import { npmPackage } from "./npm.ts";
import { asText, at, type Files, output, version, writeFolder } from "./project.ts";
import { singleFile } from "./single-file.ts";
import { buildSite } from "./site.ts";

const SYSTEMS = { linux: "linux", macos: "darwin", windows: "windows" };
const PROCESSORS = ["amd64", "arm64"];

/** A zip entry's Unix permissions stand in the upper half of its attributes. */
const unix = (mode: number) => ({ os: 3, attrs: (0o100000 | mode) << 16 });

const site = await buildSite();
assertBudget(site.sizes);
const notices = asText(site.files.get(NOTICES));

const release: Files = new Map([
  [`backsight-${version}-site.zip`, zip(site.files)],
  [`backsight-${version}.tgz`, pack(await npmPackage(site))],
]);
release.set("backsight.html", await singleFile(site)).set(NOTICES, notices);
for (const [system, GOOS] of Object.entries(SYSTEMS)) {
  for (const GOARCH of PROCESSORS)
    release.set(`backsight-${version}-${system}-${GOARCH}.zip`, commandLine(GOOS, GOARCH));
}
const sums = [...release].map(([name, content]) => `${createHash("sha256").update(content).digest("hex")}  ${name}\n`);
writeFolder(at("release"), release.set("SHA256SUMS", sums.join("")));
for (const [name, content] of release) console.log(`${Math.ceil(content.length / 1000)} kB\trelease/${name}`);

function zip(files: Files, program?: string): Uint8Array {
  const entries: Zippable = {};
  for (const [path, content] of files) entries[path] = [Buffer.from(content), unix(path === program ? 0o755 : 0o644)];
  return zipSync(entries);
}

function pack(files: Files): Uint8Array {
  const folder = at(".cache/npm");
  writeFolder(folder, files);
  const name = output("npm", ["pack", folder, "--pack-destination", at(".cache"), "--loglevel=error"]);
  return readFileSync(at(".cache", name));
}

function commandLine(GOOS: string, GOARCH: string): Uint8Array {
  const [binary, name] = [
    at(".cache", `backsight-${GOOS}-${GOARCH}`),
    GOOS === "windows" ? "backsight.exe" : "backsight",
  ];
  compile("./core/cmd/backsight", binary, { GOOS, GOARCH, CGO_ENABLED: "0" });
  return zip(new Map<string, string | Uint8Array>().set(name, readFileSync(binary)).set(NOTICES, notices), name);
}
